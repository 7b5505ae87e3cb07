#pragma once

#include "core/formats/flatzinc/parser.hpp"

namespace proofwalk::flatzinc {

/// MiniZinc writes the givens of a puzzle as bare numbers, in the output array and in each group of distinct
/// cells. Where the rows and columns of a square output array are all such groups, this adds a variable of
/// one value for each given cell and puts it in place of the number, so that the grid can be drawn. No
/// constraint changes its meaning.
///
/// `model` must number its variables as `program` does. Returns the cells of that array row by row, or
/// nothing.
std::vector<VarId> restoreGivens(const Program& program, Model& model);

} // namespace proofwalk::flatzinc
