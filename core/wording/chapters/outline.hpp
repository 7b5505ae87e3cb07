#pragma once

#include "core/wording/chapters/argument.hpp"

namespace proofwalk::wording {

/// The steps of one chapter.
struct Move {
    /// The steps that the others serve: one, or several that are alike. Sorted, and never empty.
    Places heads;
    /// With the heads, sorted.
    Places steps;
};

/// A few moves that hold each step once. A step comes after all that it rests on, and the last step heads the
/// last move. There is at least one step.
std::vector<Move> outlineOf(const Argument& argument);

} // namespace proofwalk::wording
