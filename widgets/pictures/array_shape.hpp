#pragma once

#include "core/model/model.hpp"

#include <memory>

namespace proofwalk {

/// Variables whose names, such as works[3,2,early] or x[1][2], make them an array.
struct ArrayShape {
    /// A position along each dimension.
    using Index = std::vector<std::size_t>;

    std::string name;
    /// For each dimension: numbers in order, anything else as first declared.
    std::vector<std::vector<std::string>> labels;
    /// It can have gaps.
    std::map<Index, VarId> members;
    std::map<VarId, Index> indices;
};

/// The arrays of several members that are full enough to be tables. The answer for the last model is kept,
/// since every step asks again.
std::shared_ptr<const std::vector<ArrayShape>> arraysOf(const std::shared_ptr<const Model>& model);

} // namespace proofwalk
