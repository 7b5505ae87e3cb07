#pragma once

#include "core/model/model.hpp"

#include <optional>
#include <string>
#include <vector>

// A model has only flat lists, counted from 0. These functions find the way back to the user's arrays.
namespace proofwalk {

/// A name such as "task[2,Mon].start", taken apart.
struct CellName {
    std::string array;
    /// Empty if the name is no cell's.
    std::vector<std::string> subscripts;
    std::string field;
};

CellName splitCellName(const std::string& name);

/// Where each entry of a list stands along one dimension of its array.
struct Dimension {
    std::vector<Value> at;
    /// For the places that are no plain numbers.
    std::map<Value, std::string> labels;
};

/// What `index` picks from such a list, as "price[5, dish[5]]". Nothing unless the list is a line or a box of
/// the array. `guarded` says that the source keeps each subscript in range, whatever the domains allow.
std::optional<std::string> lookupText(const Model& model, const std::string& array,
                                      const std::vector<Dimension>& dimensions, const Expr& index,
                                      bool guarded);

/// An `element` by its spelling, or else by the names of the variables in its list.
std::optional<std::string> lookupText(const Model& model, const Expr& element);

/// Terms whose values are positions in a list.
struct Positions {
    std::vector<Expr> terms;
    /// The number of the list's first entry.
    Value first = 0;
};

/// A user's `next[i]` that counts from 1 arrives as `next[i] - 1`. This undoes the shift, if all that are not
/// numbers are a variable less the same one. Numbers alone do not show how the user counts, and are counted
/// from `usual`.
Positions usersPositions(const std::vector<Expr>& terms, Value usual = 0);
/// The same, where the first number is known.
Positions countedFrom(const std::vector<Expr>& terms, Value first);
/// The first index of each list of a global constraint, where its spelling gives that many; else empty.
std::vector<Value> spelledFirsts(const Model& model, const Expr& call, std::size_t lists);

} // namespace proofwalk
