#pragma once

#include "core/formats/flatzinc/phrasing.hpp"

namespace proofwalk::flatzinc {

/// Gives a term a variable of its own, so that it can be used many times. The constraint is false wherever a
/// term that was passed here is undefined.
using Share = std::function<Expr(const Expr&)>;

/// `in` or a global constraint, in comparisons and connectives. Its terms must be small and always defined.
/// Throws `Unwritable` if the result would be too large.
Expr decompose(const Expr& global, const Share& share);

} // namespace proofwalk::flatzinc
