#pragma once

#include "core/formats/minizinc/compiled.hpp"
#include "core/formats/minizinc/eliminate.hpp"

namespace proofwalk::minizinc {

struct Slices {
    /// One for each mark: what its guard asks for when it is true and all others are false.
    std::vector<Instance> instances;
    /// What the FlatZinc asks of the user's variables behind no guard at all.
    Exprs untraced;
};

/// Throws `Interrupted`.
Slices sliceByGuard(Compiled& compiled, const Budget& budget);

} // namespace proofwalk::minizinc
