#pragma once

#include "core/explain/explanation.hpp"
#include "core/explain/recheck/refuter.hpp"
#include "core/model/term_sum.hpp"

namespace proofwalk {

/// Judges tallies: each line against its own source, and their total in exact arithmetic.
class TallyChecker {
public:
    struct Verdict {
        /// Such as "has a tally whose line 3 does not follow".
        std::optional<std::string> complaint;
        /// False if time ran out.
        bool decided = true;
    };

    /// `constraints` are those of the model, and any that were assumed.
    TallyChecker(const Model& model, const std::vector<const Constraint*>& constraints, Refuter& refuter)
        : model_(model), constraints_(constraints), refuter_(refuter) {}

    Verdict judge(const Step& step);

private:
    const Domain& known(VarId var) const;
    /// Whether one comparison among the conjuncts of `source` gives the claim, with the known domains.
    bool plainlyGives(const Expr& source, const Expr& claim);
    bool exceedsNothing(const TermSum& premise, Wide premiseSign, const TermSum& claim, Wide claimSign);
    /// With the facts and comparisons of the step.
    Answer askRefuter(std::vector<const Expr*> premises, const Atoms& conclusions);
    Answer counterExample(const std::vector<ConstraintId>& sources, const Expr& claim);
    Answer counterExampleToGathered(const TallyLine& line, const std::vector<Expr>& pairs);
    Answer counterExampleToTotal(const TermSum& total, bool exact);
    std::optional<std::string> faultOfTotal();
    /// Notes an answer that is unknown.
    bool refutes(Answer counterExample);

    const Model& model_;
    const std::vector<const Constraint*>& constraints_;
    Refuter& refuter_;
    SumBounder bounder_{model_};
    const Step* step_ = nullptr;
    std::map<VarId, Domain> narrowed_;
    bool decided_ = true;
};

} // namespace proofwalk
