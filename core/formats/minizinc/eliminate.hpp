#pragma once

#include "core/formats/minizinc/simplify.hpp"

namespace proofwalk::minizinc {

/// A constraint whose auxiliary variables may take any values that suit it, and terms that depend on those
/// values.
struct Instance {
    Expr truth;
    Exprs terms;
};

/// Removes the auxiliary variables that the constraint determines, as far as that keeps it small. `unbounded`
/// tells which domains are only assumed, and so constrain nothing. Those that are `pinned`, if any, stay.
/// Throws `Interrupted`.
void eliminateAuxiliaries(Instance& instance, const std::vector<Variable>& variables,
                          const std::vector<bool>& unbounded, const Simplifier& simplifier,
                          const Budget& budget, const std::vector<bool>& pinned = {});

} // namespace proofwalk::minizinc
