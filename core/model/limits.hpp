#pragma once

#include "core/model/model.hpp"

namespace proofwalk {

/// A constraint that keeps a term below or above a number.
struct Limit {
    Expr term;
    Value value = 0;
    bool upper = true;
    bool strict = false;
};

/// For `<`, `<=`, `>` or `>=` with a number on exactly one side.
std::optional<Limit> limitOf(const Expr& expr);

/// The model with the number of this constraint, or else the deadline of its schedule, moved to `to`. Nothing
/// if there is no such limit, or it cannot go there.
std::optional<Model> relaxed(Model model, std::optional<ConstraintId> limit, Value to);

} // namespace proofwalk
