#include "core/explain/questions/optimum.hpp"

#include "core/base/sorted.hpp"
#include "core/explain/finish.hpp"
#include "core/explain/questions/questions.hpp"
#include "core/model/evaluate.hpp"
#include "core/model/validate.hpp"
#include "core/solve/schedule_search.hpp"

namespace proofwalk {
namespace {

struct Search {
    std::optional<Assignment> best;
    /// Whether `best` is known to be optimal, or known not to exist.
    bool finished = false;
};

using Solutions = std::function<void(const Assignment&)>;

/// A solution counts only if it gives the objective a value.
Search searchOptimum(const Model& model, const Objective& objective, const std::optional<Assignment>& known,
                     std::uint64_t seed, const Budget& budget, const Solutions& onFound) {
    Search search;
    const auto announce = [&] { onFound(*search.best); };
    try {
        if (known && evaluate(objective.expr, *known)) {
            search.best = known;
            announce();
        }
        Oracle oracle(model, budget, seed);
        ConstraintIds all = firstIndices(model.constraints.size());
        all.push_back(oracle.addExtra(Expr::call(Op::Equal, {objective.expr, objective.expr})));
        budget.report("looking for a solution");
        if (!search.best && oracle.solve(all, oracle.declared()) == Answer::Satisfiable) {
            search.best = oracle.witness();
            announce();
        }
        if (search.best)
            optimise(oracle, all, objective, *search.best, Oracle::noLimit, announce);
        search.finished = true;
    } catch (const Interrupted&) {
        search.finished = false;
    }
    return search;
}

Explanation solved(const Model& model, const Assignment& solution, const ExplainOptions& options) {
    Explanation result{.status = Status::Satisfiable, .method = options.method, .solution = solution};
    confirmed(checkSolutions(model, result));
    return result;
}

void markUnfinished(Explanation& result) {
    result.cutShort = true;
    result.warnings.emplace_back("this is the best solution found in time, and is not known to be optimal");
}

/// Explains why `bettered` has no solution, and has `complete` turn each answer into one about the optimum.
/// Nothing if time ran out.
std::optional<Explanation> refuteBetter(const Model& bettered, const ExplainOptions& options,
                                        const Budget& budget,
                                        const std::function<void(Explanation&)>& complete) {
    ExplainOptions own = options;
    own.proof = nullptr;
    if (options.onEarlyAnswer) {
        own.onEarlyAnswer = [&](Explanation early) {
            complete(early);
            options.onEarlyAnswer(early);
        };
    }
    Explanation result = explain(bettered, own, budget);
    if (result.status != Status::Unsatisfiable)
        return std::nullopt;
    complete(result);
    return result;
}

} // namespace

bool optimise(Oracle& oracle, ConstraintIds constraints, const Objective& objective, Assignment& best,
              std::int64_t conflictLimit, const std::function<void()>& onImproved) {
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
        if (answer == Answer::Satisfiable && onImproved)
            onImproved();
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

Explanation explainOptimum(const Model& model, const ExplainOptions& options, const Budget& budget,
                           const std::optional<Assignment>& known) {
    const Stopwatch watch;
    const Objective& objective = *model.objective;
    const Search search =
        searchOptimum(model, objective, known, options.seed, budget.share(0.6), [&](const Assignment& found) {
            if (options.onEarlyAnswer)
                options.onEarlyAnswer(solved(model, found, options));
        });
    if (!search.best) {
        Explanation result = known ? solved(model, *known, options) : explain(model, options, budget);
        if (result.status == Status::Satisfiable && search.finished)
            result.warnings.emplace_back("the objective is undefined in every solution, so none is best");
        else if (result.status == Status::Satisfiable)
            markUnfinished(result);
        return result;
    }
    std::optional<Explanation> result;
    if (search.finished) {
        const Value optimum = *evaluate(objective.expr, *search.best);
        Model bettered = model;
        // With fractions, `optimum` is a multiple of the number that the user knows.
        const std::string name =
            "a better result" + (objective.scale == 1 ? " than " + std::to_string(optimum) : "");
        bettered.constraints.push_back({unusedId(model, "better"), name,
                                        Expr::call(objective.minimize ? Op::Less : Op::Greater,
                                                   {objective.expr, Expr::constant(optimum)})});
        result = refuteBetter(bettered, options, budget, [&](Explanation& answer) {
            answer.assumed = {bettered.constraints.back()};
            answer.optimum = optimum;
            answer.solution = search.best;
            confirmed(checkSolutions(model, answer));
        });
    }
    if (!result)
        markUnfinished(result.emplace(solved(model, *search.best, options)));
    result->seconds = watch.seconds();
    return std::move(*result);
}

Explanation optimised(const Model& model, Explanation answer, const ExplainOptions& options,
                      const Budget& budget) {
    if (answer.status != Status::Satisfiable || !model.objective)
        return answer;
    Explanation best = explainOptimum(model, options, budget, answer.solution);
    best.seconds += answer.seconds;
    best.warnings.insert(best.warnings.begin(), answer.warnings.begin(), answer.warnings.end());
    return best;
}

ShortestSchedule explainShortestSchedule(const JobShop& shop, const std::string& name,
                                         const ExplainOptions& options, const Budget& budget,
                                         const std::function<void(const ShortestSchedule&)>& onEarly) {
    const Stopwatch watch;
    budget.report("looking for a short schedule");
    const Assignment first = shortSchedule(shop, options.seed, budget.share(0.3));
    const Value firstLength = makespanOf(shop, first);
    const Model open = jobShopModel(shop, firstLength, name);
    const Objective makespan = makespanOf(std::get<ScheduleView>(open.view));
    const auto scheduled = [&](const Assignment& starts) {
        ShortestSchedule answer{jobShopModel(shop, makespanOf(shop, starts), name)};
        answer.explanation = solved(answer.model, starts, options);
        return answer;
    };
    const Search search = firstLength == makespanLowerBound(shop)
                              ? Search{first, true}
                              : searchOptimum(open, makespan, first, options.seed, budget.share(0.6),
                                              [&](const Assignment& found) {
                                                  if (onEarly)
                                                      onEarly(scheduled(found));
                                              });
    ShortestSchedule answer = scheduled(search.best.value());
    const Value length = makespanOf(shop, *search.best);
    if (length == longestOperation(shop)) {
        // There is no model with a shorter deadline to refute.
        answer.explanation.warnings.emplace_back("no schedule is shorter, as one task alone takes this long");
    } else if (!search.finished) {
        markUnfinished(answer.explanation);
    } else {
        Model shorter = jobShopModel(shop, length - 1, name);
        ExplainOptions own = options;
        own.onEarlyAnswer = nullptr;
        if (onEarly)
            own.onEarlyAnswer = [&](const Explanation& early) { onEarly({shorter, early}); };
        std::optional<Explanation> result = refuteBetter(shorter, own, budget, [&](Explanation& refutation) {
            refutation.optimum = length;
            refutation.solution = search.best;
            confirmed(checkSolutions(shorter, refutation));
        });
        if (result)
            answer = {std::move(shorter), std::move(*result)};
        else
            markUnfinished(answer.explanation);
    }
    answer.explanation.seconds = watch.seconds();
    return answer;
}

Model atOptimum(Model model, Value optimum) {
    if (!model.objective)
        return withDeadline(std::move(model), optimum).value();
    model.constraints.push_back({unusedId(model, "best"), "the best result, " + std::to_string(optimum),
                                 Expr::call(model.objective->minimize ? Op::LessEqual : Op::GreaterEqual,
                                            {model.objective->expr, Expr::constant(optimum)})});
    model.objective.reset();
    return model;
}

} // namespace proofwalk
