#pragma once

#include "core/explain/explanation.hpp"
#include "core/explain/tally/lines.hpp"
#include "core/solve/oracle.hpp"

namespace proofwalk::tally {

/// Turns weighed lines into a step, if they do clash in exact arithmetic. It spells the lines so that they
/// cancel, adds those that the domains and the givens contribute, and cites as facts what is left.
class Writer {
public:
    /// Those of the `allowed` constraints that are about one variable are the givens.
    Writer(Oracle& oracle, const Terms& terms, const ConstraintIds& allowed);

    /// The contradiction within `domains`. The domain of `supposed`, if there is one, is no fact: it is left
    /// to the caller, who concludes from it.
    std::optional<Step> clash(const Weighing& weighing, const Domains& domains,
                              std::optional<VarId> supposed);
    /// The same for equations whose total is a multiple of something on one side only.
    std::optional<Step> mismatch(const Weighing& weighing, const Domains& domains,
                                 std::optional<VarId> supposed);

private:
    struct Spelled {
        TermSum excess;
        Value times = 1;
        ConstraintIds from;
        bool conditional = false;
    };

    /// What the total asks of one variable, and the ways to meet that.
    struct Leftover {
        VarId var = 0;
        TermSum sum;
        /// The least of the sum in the domains at hand.
        Wide least = 0;
        /// The same without any fact: as declared, or by the given.
        Wide free = 0;
        std::optional<ConstraintId> given;
    };

    std::vector<Spelled> spelled(const Weighing& weighing) const;
    Atoms foldConditions(std::vector<Spelled>& lines, const Domains& domains, std::optional<VarId> supposed);
    void foldLookUps(std::vector<Spelled>& lines, const Domains& domains, std::optional<VarId> supposed);
    Wide leastOver(const TermSum& sum, const Domain& domain);
    Leftover leftoverOf(VarId var, TermSum sum, const Domain& domain);
    Atoms factsFor(const Leftover& leftover, const Domain& domain);
    Domain leftBy(ConstraintId given, VarId var);

    Oracle& oracle_;
    const Terms& terms_;
    std::multimap<VarId, ConstraintId> givens_;
    SumBounder bounder_{oracle_.model()};
};

} // namespace proofwalk::tally
