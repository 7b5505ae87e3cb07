#pragma once

#include "core/formats/minizinc/passes.hpp"

namespace proofwalk::minizinc {

/// Compiles the scripts and fills in the model and the warnings. Throws `InputError` and `Interrupted`.
void assemble(const std::vector<Script>& scripts, const MiniZinc& compiler, const Budget& budget,
              Input& input);

} // namespace proofwalk::minizinc
