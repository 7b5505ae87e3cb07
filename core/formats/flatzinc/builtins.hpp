#pragma once

#include "core/formats/flatzinc/parser.hpp"

namespace proofwalk::flatzinc {

/// What one constraint item means, as a valid expression over `program.variables`. A function or a reified
/// form comes out as `result == ...`, and a half-reified form as `result implies ...`, unless that result is
/// a constant. Throws `InputError`.
Expr translate(const ConstraintItem& item, const Program& program);

} // namespace proofwalk::flatzinc
