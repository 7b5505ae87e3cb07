#pragma once

#include "core/model/model.hpp"

#include <string>
#include <vector>

namespace proofwalk {

/// As `exprText`, but short enough for a sentence: long lists lose their middle.
std::string briefText(const Model& model, const Expr& expr);

/// The members as a list, with runs of unlabelled numbers as ranges: "1 to 4, 7 and 9".
std::string valuesText(const Variable& variable, const Domain& values, std::string_view conjunction);

/// The name of the set variable whose members the terms are, all of them and nothing else; or null.
const std::string* countedSet(const Model& model, const std::vector<Expr>& terms);

// A model counts positions from 0, so a user's `next[i]` that counts from 1 arrives as `next[i] - 1`.
// Sentences undo that shift.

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
