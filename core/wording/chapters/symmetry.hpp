#pragma once

#include "core/explain/explanation.hpp"

namespace proofwalk::wording {

/// The cases of a step's breakdown, by position, in classes. A swap of two values, two variables or two
/// indices of an array turns the first case of a class into each other one, and leaves the step's
/// constraints, domains and conclusions as they are. Swaps are guessed from the assumptions and then
/// verified, so a miss costs only words.
std::vector<std::vector<std::size_t>> likeCases(const Model& model, const Step& step);

} // namespace proofwalk::wording
