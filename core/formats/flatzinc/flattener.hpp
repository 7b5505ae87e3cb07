#pragma once

#include "core/formats/flatzinc/builder.hpp"

namespace proofwalk::flatzinc {

/// Writes items that can be met exactly where `constraint` holds. Throws `Unwritable`.
void writeConstraint(const Expr& constraint, Builder& builder);

} // namespace proofwalk::flatzinc
