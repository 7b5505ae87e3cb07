#pragma once

#include "core/explain/explanation.hpp"

#include <vector>

namespace proofwalk {

/// A stretch of a step's text that names a variable (or its task) or a constraint.
struct TextMention {
    enum class Kind : std::uint8_t { Variable, Constraint };

    /// Bytes of the UTF-8 text, from `begin` up to but without `end`.
    std::size_t begin = 0;
    std::size_t end = 0;
    Kind kind = Kind::Variable;
    /// A `VarId` or a `ConstraintId`.
    int id = 0;
    bool operator==(const TextMention&) const = default;
};

/// Where `step.text` names the step's own variables and constraints, in order and without overlaps. `model`
/// includes any assumed constraints.
std::vector<TextMention> mentionsIn(const Model& model, const Step& step);

} // namespace proofwalk
