#include "core/explain/questions/optimum.hpp"

#include "core/explain/finish.hpp"
#include "core/explain/questions/questions.hpp"
#include "core/model/evaluate.hpp"
#include "core/model/sorted.hpp"
#include "core/model/validate.hpp"

namespace proofwalk {
namespace {

struct Search {
    std::optional<Assignment> best;
    /// Whether `best` is known to be optimal, or known not to exist.
    bool finished = false;
};

/// A solution counts only if it gives the objective a value.
Search searchOptimum(const Model& model, const Objective& objective, std::uint64_t seed,
                     const Budget& budget) {
    Search search;
    try {
        Oracle oracle(model, budget, seed);
        ConstraintIds all = firstIndices(model.constraints.size());
        all.push_back(oracle.addExtra(Expr::call(Op::Equal, {objective.expr, objective.expr})));
        budget.report("looking for a solution");
        if (oracle.solve(all, oracle.declared()) == Answer::Satisfiable)
            optimise(oracle, all, objective, search.best.emplace(oracle.witness()));
        search.finished = true;
    } catch (const Interrupted&) {
        search.finished = false;
    }
    return search;
}

Explanation bestFound(const Search& search, const ExplainOptions& options, const char* warning) {
    Explanation result{search.best ? Status::Satisfiable : Status::Unknown, options.method};
    result.solution = search.best;
    result.cutShort = search.best.has_value();
    if (search.best)
        result.warnings.emplace_back(warning);
    return result;
}

constexpr const char* notOptimal = "this is the best solution found in time, and is not known to be optimal";

ExplainOptions withoutProof(ExplainOptions options) {
    options.proof = nullptr;
    options.onEarlyAnswer = nullptr;
    return options;
}

} // namespace

bool optimise(Oracle& oracle, ConstraintIds constraints, const Objective& objective, Assignment& best,
              std::int64_t conflictLimit) {
    // In terms of a cost to lower. The stride doubles while it succeeds, so a wide range takes few questions.
    const Value sign = objective.minimize ? 1 : -1;
    const Interval bounds = *boundsOf(objective.expr, oracle.model().variables);
    Value least = objective.minimize ? bounds.low : -bounds.high;
    constraints.push_back(0);
    for (Value stride = 1;;) {
        const Value cost = sign * *evaluate(objective.expr, best);
        if (cost <= least)
            return true;
        oracle.budget().report("improving on " + std::to_string(sign * cost));
        const Value wanted = cost - std::min(stride, (cost - least + 1) / 2);
        constraints.back() = oracle.addExtra(Expr::call(objective.minimize ? Op::LessEqual : Op::GreaterEqual,
                                                        {objective.expr, Expr::constant(sign * wanted)}));
        const Answer answer = oracle.solve(constraints, oracle.declared(), conflictLimit);
        if (answer == Answer::Unknown)
            return false;
        if (answer == Answer::Satisfiable)
            best = oracle.witness();
        else
            least = wanted + 1;
        stride =
            answer == Answer::Satisfiable ? std::min(2 * stride, valueLimit) : std::max<Value>(stride / 4, 1);
    }
}

Objective makespanOf(const ScheduleView& schedule) {
    Expr latest = Expr::call(Op::Max, {Expr::constant(0)});
    for (const ScheduleTask& task : schedule.tasks)
        latest.args.push_back(
            Expr::call(Op::Add, {Expr::variable(task.start), Expr::constant(task.duration)}));
    return {true, std::move(latest)};
}

Explanation explainOptimum(const Model& model, const ExplainOptions& options, const Budget& budget) {
    const Stopwatch watch;
    const Objective& objective = *model.objective;
    const Search search = searchOptimum(model, objective, options.seed, budget.share(0.6));
    if (!search.best)
        return explain(model, options, budget);
    Explanation result;
    if (search.finished) {
        const Value optimum = *evaluate(objective.expr, *search.best);
        Model bettered = model;
        bettered.constraints.push_back({unusedId(model, "better"),
                                        "a better result than " + std::to_string(optimum),
                                        Expr::call(objective.minimize ? Op::Less : Op::Greater,
                                                   {objective.expr, Expr::constant(optimum)})});
        result = explain(bettered, withoutProof(options), budget);
        result.assumed = {bettered.constraints.back()};
        result.optimum = optimum;
        result.solution = search.best;
    }
    if (result.status != Status::Unsatisfiable)
        result = bestFound(search, options, notOptimal);
    confirmed(checkSolutions(model, result));
    result.seconds = watch.seconds();
    return result;
}

ShortestSchedule explainShortestSchedule(const JobShop& shop, const std::string& name,
                                         const ExplainOptions& options, const Budget& budget) {
    const Stopwatch watch;
    ShortestSchedule answer{jobShopModel(shop, makespanUpperBound(shop), name)};
    const Objective makespan = makespanOf(std::get<ScheduleView>(answer.model.view));
    const Search search = searchOptimum(answer.model, makespan, options.seed, budget.share(0.6));
    const Value length = search.best ? *evaluate(makespan.expr, *search.best) : makespanUpperBound(shop);
    Explanation& result = answer.explanation;
    if (search.finished && length > longestOperation(shop)) {
        answer.model = jobShopModel(shop, length - 1, name);
        result = explain(answer.model, withoutProof(options), budget);
        result.optimum = length;
        result.solution = search.best;
    }
    if (result.status != Status::Unsatisfiable) {
        // There is no model with a shorter deadline to refute, or no time to refute it.
        const bool plain = length == longestOperation(shop);
        answer.model = jobShopModel(shop, length, name);
        result = bestFound(search, options,
                           plain ? "no schedule is shorter, as one task alone takes this long" : notOptimal);
        result.cutShort = result.cutShort && !plain;
    }
    confirmed(checkSolutions(answer.model, result));
    result.seconds = watch.seconds();
    return answer;
}

} // namespace proofwalk
