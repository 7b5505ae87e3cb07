// Until the contradiction, take a smallest connected set of constraints that narrows some domain, and derive
// all that it entails. Then delete every step that the rest can do without, last first, and shrink the facts.
#include "core/explain/methods.hpp"

#include "core/base/sorted.hpp"
#include "core/explain/search/chronicle.hpp"
#include "core/explain/search/widening.hpp"

namespace proofwalk {
namespace {

Plan greedyPlan(Planner& planner) {
    // It crawls where the baseline does; this only keeps that from filling the memory.
    constexpr std::size_t mostMoves = 1'000'000;
    const Allowance unlimited = Allowance::unlimited(planner.oracle());
    Plan plan;
    for (;;) {
        planner.oracle().budget().report("deriving step " + std::to_string(plan.size() + 1));
        const Ending ending = planner.saturate(plan, Strength::Full, Order::Listed, unlimited);
        if (ending == Ending::Conflict)
            return plan;
        if (plan.size() > mostMoves)
            planner.oracle().budget().exceed("a million steps of the method greedy");
        if (ending == Ending::Creeping)
            continue;
        const Move* move = nullptr;
        for (std::size_t size = 2; move == nullptr && size <= planner.allowed().size(); ++size)
            move = findNarrowingSet(planner, size, false, unlimited);
        // Narrowing gives up on values that are very hard to decide, but the whole model is known to clash.
        plan.push_back(move != nullptr ? move : planner.moves().of(Step{planner.allowed()}));
        if (planner.player().play(*plan.back()) == Effect::Conflict)
            return plan;
    }
}

} // namespace

Explanation explainGreedily(const Model& model, std::uint64_t seed, const Budget& budget) {
    Oracle oracle(model, budget.share(0.9), seed);
    const ConstraintIds all = firstIndices(model.constraints.size());
    budget.report("looking for a solution");
    if (oracle.solve(all, oracle.declared()) == Answer::Satisfiable)
        return {.status = Status::Satisfiable, .solution = oracle.witness()};
    Planner planner(oracle, oracle.declared(), all, seed);
    const Plan plan = greedyPlan(planner);
    planner.player().undoTo(0);
    budget.report("deleting needless steps");
    Chronicle chronicle(oracle);
    const Allowance unlimited = Allowance::unlimited(oracle);
    Explanation result{Status::Unsatisfiable};
    result.steps = chronicle.play(planner.pruneBackward(plan, {}, unlimited))
                       ? chronicle.tell({}, {}, unlimited).steps
                       : std::vector{Step{all}};
    return result;
}

} // namespace proofwalk
