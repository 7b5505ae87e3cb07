#pragma once

#include "core/wording/chapters/argument.hpp"

namespace proofwalk::wording {

/// The moves of the argument, a sentence each. What the summary has told is only recalled. `goal` is empty
/// for a refutation.
std::vector<Chapter> chaptersOf(const Argument& argument, const Atoms& goal, const std::string& summary);

} // namespace proofwalk::wording
