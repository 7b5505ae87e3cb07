#pragma once

#include "core/formats/flatzinc/parser.hpp"

// What annotations tell of the user's own variables and constraints.
namespace proofwalk::flatzinc {

/// The program's variables under their users' names, which are unique, and with the introduced ones
/// auxiliary.
/// Those that were written for the variables of `carried` take their names and labels from there.
std::vector<Variable> nameVariables(const Program& program, const Model& carried = {});

/// The index ranges of an `output_array`, or else one range from 1. Their sizes multiply to the array's
/// length.
std::vector<Interval> indexRanges(const Declaration& array);
/// Such as `grid[2,7]`. `position` counts from 0.
std::string cellName(std::string_view array, const std::vector<Interval>& ranges, std::size_t position);

struct Origin {
    /// The same for items of one user constraint. Empty if nothing is known.
    std::string key;
    std::string name;
    std::optional<SourceSpan> source;
    /// Set only for a constraint of the carried model.
    std::string id;
};

Origin originOf(const ConstraintItem& item, const Model& carried = {});

/// MiniZinc writes the givens of a puzzle as bare numbers, in the output array and in each group of distinct
/// cells. Where the rows and columns of a square output array are all such groups, this adds a variable of
/// one value for each given cell and puts it in place of the number, so that the grid can be drawn. No
/// constraint changes its meaning.
///
/// `model` must number its variables as `program` does. Returns the cells of that array row by row, or
/// nothing.
std::vector<VarId> restoreGivens(const Program& program, Model& model);

} // namespace proofwalk::flatzinc
