#pragma once

#include "core/formats/flatzinc/parser.hpp"
#include "core/model/flat_model.hpp"

namespace proofwalk::flatzinc {

/// Adds the variables that some predicates need of their own, such as the states of an automaton. Those
/// cannot be translated before. Throws `InputError`.
void addLocals(Program& program);

/// What one constraint item means, as a valid expression over `program.variables`. A function or a reified
/// form comes out as `result == ...`, and a half-reified form as `result implies ...`, unless that result is
/// a constant. Throws `InputError`.
Expr translate(const ConstraintItem& item, const Program& program);
/// The same, but a term may exceed the range of values, as long as open ends are still to be placed.
Expr translateUnchecked(const ConstraintItem& item, const Program& program);

/// Every item translated, with the variables as they are declared and no owners yet. Throws `InputError`.
FlatModel flatModelOf(const Program& program);

} // namespace proofwalk::flatzinc
