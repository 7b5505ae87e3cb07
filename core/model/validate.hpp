#pragma once

#include "core/model/model.hpp"

#include <optional>
#include <string>

// What every reader must ask before it hands out an expression.
namespace proofwalk {

/// What is wrong with the arguments of the outermost operator of `call`: their number, a list where a term
/// belongs or the reverse, or lists whose lengths must agree. Nothing if they are right.
std::optional<std::string> shapeFault(const Expr& call);

/// Bounds of a well-shaped term over the declared domains, or nothing if it or any term inside it could
/// leave the range of values.
std::optional<Interval> boundsOf(const Expr& expr, const std::vector<Variable>& variables);

} // namespace proofwalk
