#pragma once

#include "core/explain/search/ranking.hpp"

namespace proofwalk {

/// Small steps that derive every atom of the goal, found as `concise` finds a contradiction. The oracle's
/// model must have a solution, and entail the goal. Throws `Interrupted`.
std::vector<Step> deriveGoal(Oracle& oracle, const Atoms& goal, const Ranking& ranking, double effort,
                             std::uint64_t seed);

} // namespace proofwalk
