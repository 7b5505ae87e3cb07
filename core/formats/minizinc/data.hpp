#pragma once

#include "core/formats/flatzinc/parser.hpp"

#include <map>
#include <unordered_map>

// The values of the user's parameters. The compiler fills them in and forgets their names, so the baseline
// hands them over once.
namespace proofwalk::minizinc {

struct Axis {
    Value first = 0;
    /// Each index as MiniZinc shows it.
    std::vector<std::string> labels;
    std::unordered_map<std::string, Value> indices;
};

/// A single number has no axes.
struct DataArray {
    std::vector<Axis> axes;
    /// Row after row.
    std::vector<Value> values;

    /// The position in `values` of these indices, if they are in range.
    std::optional<std::size_t> position(const std::vector<Value>& indices) const;
};

using Data = std::map<std::string, DataArray>;

/// The constraint item that hands over a parameter.
std::string dataMark(const std::string& name, std::size_t dimensions);
/// Reads what that item became. A parameter with a value that is no integer of ours is left out.
void addData(const flatzinc::ConstraintItem& item, Data& data);

/// Such as "index_set_1of2(price)". Dimensions count from 0.
std::string indexSetText(const std::string& array, std::size_t dimension, std::size_t dimensions);

} // namespace proofwalk::minizinc
