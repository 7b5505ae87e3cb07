#pragma once

#include "core/explain/explain.hpp"

namespace proofwalk {

struct RepairOptions {
    std::size_t count = 3;
    /// Constraints that no repair may drop or move.
    std::vector<ConstraintId> keep;
    /// If set, it is handed the explanation, re-checked, as it gains repairs and relaxations.
    std::function<void(const Explanation&)> onFound;
};

/// What stays unless the user says otherwise: the rules of a Sudoku, so that the answer is a wrong digit.
std::vector<ConstraintId> keptByDefault(const Model& model);

/// Adds to an explanation that ends in a contradiction the smallest sets of constraints to drop, smallest
/// first, and for each numeric limit among its constraints, and for a deadline, the least move that is
/// enough. What the explanation assumed is always kept. If time runs out, those found by then stay and
/// `cutShort` is set.
void addRepairs(const Model& model, Explanation& explanation, const RepairOptions& options,
                const Budget& budget);

} // namespace proofwalk
