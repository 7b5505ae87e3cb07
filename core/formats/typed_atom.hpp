#pragma once

#include "core/model/model.hpp"

#include <string_view>

namespace proofwalk {

/// An atom as people type it: `r3c1=4`, `start_2_1 >= 7`, `shift ≠ Night`, `J1.2 < 9`. A task's name stands
/// for its start, and a value may be a label, `true` or `false`. Throws `InputError`.
Atom readTypedAtom(const Model& model, std::string_view text);

} // namespace proofwalk
