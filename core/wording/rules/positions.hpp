#pragma once

#include "core/model/expr.hpp"

#include <utility>
#include <vector>

// A model counts positions from 0, so a user's `next[i]` that counts from 1 arrives as `next[i] - 1`.
// Sentences undo that shift.
namespace proofwalk {

/// Terms whose values are positions in a list.
struct Positions {
    std::vector<Expr> terms;
    /// The number of the list's first entry.
    Value first = 0;
};

/// Without the offset, if all that are not numbers are a variable less the same one; else unchanged. Numbers
/// alone do not show how the user counts, and are counted from `usual`.
Positions usersPositions(const std::vector<Expr>& terms, Value usual = 0);

} // namespace proofwalk
