#pragma once

#include "core/explain/search/planner.hpp"

#include <variant>

namespace proofwalk {

/// One way on: an atom, or a comparison that the oracle holds as an extra.
using Assumption = std::variant<Atom, ConstraintId>;

/// Cases that leave no possibility out.
struct Split {
    /// The constraint that says so, unless the domains do.
    std::optional<ConstraintId> because;
    std::vector<Assumption> cases;
};

/// Finds the splits that a person would make: the few values left for a variable, the few places left for a
/// value, the two orders of two tasks, the two halves of a range.
class Splitter {
public:
    explicit Splitter(Planner& planner) : planner_(planner), oracle_(planner.oracle()) {}

    /// Tries the `breadth` most promising splits at the planner's domains, and returns the one whose cases
    /// come nearest to a conflict. Nothing if every visible variable is fixed.
    std::optional<Split> choose(std::size_t breadth);

private:
    struct Candidate {
        /// Lower is more promising.
        double looseness = 0;
        Split split;
    };

    void addValueSplits(std::vector<Candidate>& candidates) const;
    void addPlaceSplits(ConstraintId id, std::vector<Candidate>& candidates) const;
    void addOrderSplits(ConstraintId id, std::size_t breadth, std::vector<Candidate>& candidates);
    ConstraintId precedence(VarId first, Value duration, VarId second);
    double cost(const Split& split, double toBeat);

    Planner& planner_;
    Oracle& oracle_;
    std::map<std::tuple<VarId, Value, VarId>, ConstraintId> precedences_;
};

} // namespace proofwalk
