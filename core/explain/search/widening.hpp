#pragma once

#include "core/explain/search/improver.hpp"
#include "core/explain/search/planner.hpp"

namespace proofwalk {

/// Looks among the connected sets of `size` allowed constraints for one that narrows the planner's domains,
/// given that no smaller set does. Null if there is none, or none was found within the allowance. The search
/// begins at a random constraint if `anywhere` is set, else at the first.
const Move* findNarrowingSet(Planner& planner, std::size_t size, bool anywhere, const Allowance& allowance);

/// A plan that reaches a conflict through the smallest sets of constraints that can be found: single ones
/// while they narrow anything, and a wider set only to get those going again. It is not pruned. Nothing if
/// the allowance runs out first, or the model has a solution.
std::optional<Plan> planByWidening(Planner& planner, const Allowance& allowance);

/// The same for a planner with a goal that its constraints entail. Where the allowance does not reach, an
/// atom of the goal is derived in one step from a conflict core.
Plan planToGoal(Planner& planner, const Allowance& allowance);

/// Small steps that derive every atom of the goal, found as `concise` finds a contradiction. The oracle's
/// model must have a solution, and entail the goal. Throws `Interrupted`.
std::vector<Step> deriveGoal(Oracle& oracle, const Atoms& goal, const Ranking& ranking, double effort,
                             std::uint64_t seed);

} // namespace proofwalk
