#pragma once

#include "core/wording/rules/rules.hpp"

namespace proofwalk::wording {

/// Variables that one constraint keeps distinct. Sudoku players call a row, column or box a house.
struct House {
    enum class Shape : std::uint8_t { Row, Column, Box, Other };

    /// Ready for a sentence.
    std::string name;
    Shape shape = Shape::Other;
    /// Sorted.
    std::vector<VarId> members;
    /// Every value that a member was declared with.
    Domain values;

    /// With as many values as members, each value is taken exactly once.
    bool needsEveryValue() const { return values.size() == members.size(); }
    /// The members that the facts still allow this value.
    std::vector<VarId> placesFor(const Scene& scene, Value value) const;
};

/// Nothing if the constraint is of another kind.
std::optional<House> houseOf(const Scene& scene, ConstraintId constraint);
/// Nothing unless every constraint of the step is one.
std::optional<std::vector<House>> housesOf(const Scene& scene);

} // namespace proofwalk::wording
