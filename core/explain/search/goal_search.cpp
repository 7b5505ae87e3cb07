// The goal stands in the plan as a last move that "fails" once the goal is known. Searching, pruning and
// telling then work exactly as for a contradiction, and that move is dropped at the end.
#include "core/explain/search/goal_search.hpp"

#include "core/explain/search/chronicle.hpp"
#include "core/explain/search/improver.hpp"
#include "core/explain/search/widening.hpp"
#include "core/model/sorted.hpp"

namespace proofwalk {

std::vector<Step> deriveGoal(Oracle& oracle, const Atoms& goal, const Ranking& ranking, double effort,
                             std::uint64_t seed) {
    Planner planner(oracle, oracle.declared(), firstIndices(oracle.model().constraints.size()), seed);
    planner.setGoal(goal);
    oracle.budget().report("looking for small steps");
    Plan plan = planToGoal(planner, {oracle, effort::toReachGoal * effort});
    plan = planner.pruneBackward(std::move(plan), {}, {oracle, effort::toPruneForGoal * effort});
    // A walk through everything keeps its order, which is easiest first.
    if (goal.size() == 1)
        plan =
            improve(planner, std::move(plan), ranking, {oracle, 50 * effort}, oracle.budget().share(0.5))[0];
    Chronicle chronicle(oracle);
    if (!chronicle.play(plan))
        return {Step{planner.allowed(), {}, {}, goal}};
    std::vector<Step> steps = chronicle.tell({}, {}, {oracle, effort::toTellGoal * effort}).steps;
    steps.pop_back();
    return steps;
}

} // namespace proofwalk
