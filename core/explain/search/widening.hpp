#pragma once

#include "core/explain/search/planner.hpp"

namespace proofwalk {

/// A plan that reaches a conflict through the smallest sets of constraints that can be found: single ones
/// while they narrow anything, and a wider set only to get those going again. It is not pruned. Nothing if
/// the allowance runs out first, or the model has a solution.
std::optional<Plan> planByWidening(Planner& planner, const Allowance& allowance);

/// The same for a planner with a goal that its constraints entail. Where the allowance does not reach, an
/// atom of the goal is derived in one step from a conflict core.
Plan planToGoal(Planner& planner, const Allowance& allowance);

} // namespace proofwalk
