#pragma once

#include "core/formats/flatzinc/parser.hpp"
#include "core/model/flat_model.hpp"

namespace proofwalk::flatzinc {

/// What one constraint item means, as a valid expression over `program.variables`. A function or a reified
/// form comes out as `result == ...`, and a half-reified form as `result implies ...`, unless that result is
/// a constant. Throws `InputError`.
Expr translate(const ConstraintItem& item, const Program& program);

/// Every item translated, with the variables as they are declared and no owners yet. Throws `InputError`.
FlatModel flatModelOf(const Program& program);

} // namespace proofwalk::flatzinc
