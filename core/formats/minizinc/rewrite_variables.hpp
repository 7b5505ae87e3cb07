#pragma once

#include "core/formats/minizinc/copy_writer.hpp"

namespace proofwalk::minizinc {

/// Writes the declaration of a variable, an assignment to it, or the equation that defines it. The cells are
/// marked, so that they can be found in the FlatZinc, and a definition becomes a constraint behind a guard.
void rewriteVariable(CopyWriter& writer, const Item& item, const Declared& variable);

} // namespace proofwalk::minizinc
