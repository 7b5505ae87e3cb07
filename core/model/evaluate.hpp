#pragma once

#include "core/model/model.hpp"

#include <optional>

// What expressions mean. The propagators and encoders share nothing with it, and are tested against it.
namespace proofwalk {

/// Nothing if the term is undefined: a division by zero, a negative exponent or an index out of range.
/// A truth-valued operator is never undefined; an undefined argument makes it false.
std::optional<Value> evaluate(const Expr& expr, const Assignment& values);

/// Whether `expr` is defined and not zero.
bool holds(const Expr& expr, const Assignment& values);

} // namespace proofwalk
