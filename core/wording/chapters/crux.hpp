#pragma once

#include "core/wording/chapters/grounds.hpp"

// The reason in brief: what collides in the last step, with its numbers, and where each side comes from.
namespace proofwalk::wording {

struct Telling {
    /// Fullest first.
    Phrases forms;
    /// They name little, and the last is a few words whatever the model's names are.
    Phrases lastResorts;
};

/// The last step is a contradiction.
Telling tellContradiction(const Argument& argument);

/// Why the goal holds. It follows a sentence that states the goal.
Telling tellProof(const Argument& argument, const Atoms& goal);

/// A clause with the numbers by which a comparison fails in this step, such as "the sum is at least 40";
/// empty if the facts say it all, or if it is no such step.
std::string excessText(const Scene& scene);

} // namespace proofwalk::wording
