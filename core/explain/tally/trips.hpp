#pragma once

#include "core/explain/tally/lines.hpp"

#include <set>

namespace proofwalk::tally {

/// A round trip leaves every group of its nodes at least once. The groups are too many to list, so a line is
/// made only for one that a solution in fractions never leaves.
class Trips {
public:
    Trips(Terms& terms, const ConstraintIds& constraints);

    bool empty() const { return trips_.empty(); }
    /// New lines that these values of the terms break.
    std::vector<Line> cuts(const std::vector<double>& values);

private:
    struct Trip {
        ConstraintId from = 0;
        /// For each node, the term that is 1 if it goes to each other.
        std::vector<std::map<Value, TermId>> arcs;
        std::set<std::vector<bool>> cutOff;
    };

    std::optional<std::map<Value, TermId>> arcsOf(Terms& terms, const Expr& successor,
                                                  std::span<const Expr> conjuncts);

    std::vector<Trip> trips_;
};

} // namespace proofwalk::tally
