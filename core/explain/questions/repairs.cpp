// A repair must drop a constraint from every conflict core. So take a smallest set that meets the cores known
// so far: either the rest has a solution, or it yields another core. Sizes only grow, which makes each repair
// irreducible.
#include "core/explain/questions/repairs.hpp"

#include "core/base/sorted.hpp"
#include "core/explain/finish.hpp"
#include "core/explain/questions/optimum.hpp"
#include "core/model/evaluate.hpp"
#include "core/model/limits.hpp"
#include "core/model/shapes.hpp"
#include "core/model/sudoku.hpp"
#include "core/solve/hitting_set.hpp"
#include "core/solve/schedule_search.hpp"
#include "core/solve/subsets.hpp"

namespace proofwalk {
namespace {

constexpr std::size_t mostMoves = 8;

ConstraintIds allBut(const Model& model, const ConstraintIds& sorted) {
    ConstraintIds rest = firstIndices(model.constraints.size());
    std::erase_if(rest, [&](ConstraintId id) { return containsSorted(sorted, id); });
    return rest;
}

/// Hands repairs to `take`, smallest first, for as long as `wants` says yes to the size that is next.
/// False if there can be none.
bool findDrops(Oracle& oracle, const ConstraintIds& kept, const std::function<bool(std::size_t)>& wants,
               const std::function<void(Repair)>& take) {
    const std::size_t droppable = oracle.model().constraints.size() - kept.size();
    HittingSets cores;
    const auto addCore = [&](ConstraintIds core) {
        std::erase_if(core, [&](ConstraintId id) { return containsSorted(kept, id); });
        core = irreducibleSubset(oracle,
                                 {oracle.declared(), kept, {}, oracle.work() + effort::workToShrinkConflict},
                                 std::move(core));
        cores.add(core);
        return !core.empty();
    };
    for (std::size_t size = 1; size <= droppable && wants(size);) {
        std::optional<ConstraintIds> drop = cores.find(size, oracle.budget());
        if (!drop) {
            ++size;
            continue;
        }
        sortUnique(*drop);
        if (oracle.solve(allBut(oracle.model(), *drop), oracle.declared()) == Answer::Satisfiable) {
            cores.forbid(*drop);
            take({std::move(*drop), oracle.witness()});
        } else if (!addCore(oracle.core())) {
            return false;
        }
    }
    return droppable > 0;
}

bool leavesOneSolution(Oracle& oracle, const Repair& repair) {
    Expr differs = Expr::call(Op::Or, {});
    for (VarId var = 0; var < std::ssize(repair.solution); ++var)
        differs.args.push_back(toExpr({var, Relation::NotEqual, repair.solution[var]}));
    ConstraintIds rest = allBut(oracle.model(), repair.drop);
    rest.push_back(oracle.addExtra(differs));
    return oracle.solve(rest, oracle.declared(), effort::conflictsForUniqueness) == Answer::Unsatisfiable;
}

/// A Sudoku was meant to have one solution. Dropping the digit that is really wrong often leaves just one,
/// and dropping a right digit seldom does, so among single digits those come first.
void addDrops(Oracle& oracle, const ConstraintIds& kept, std::size_t count, Explanation& explanation,
              const std::function<void()>& announce) {
    std::vector<Repair>& repairs = explanation.repairs;
    const bool isPuzzle = sudokuOf(oracle.model()).has_value();
    std::size_t likely = 0;
    const auto wants = [&](std::size_t size) {
        oracle.budget().report("looking for repairs", repairs.size(), count);
        return (isPuzzle && size == 1 ? likely : repairs.size()) < count;
    };
    const auto take = [&](Repair repair) {
        const bool first = isPuzzle && repair.drop.size() == 1 && leavesOneSolution(oracle, repair);
        repairs.insert(first ? repairs.begin() + static_cast<std::ptrdiff_t>(likely++) : repairs.end(),
                       std::move(repair));
        repairs.resize(std::min(repairs.size(), count));
        if (first || !isPuzzle)
            announce();
    };
    if (!findDrops(oracle, kept, wants, take))
        explanation.warnings.emplace_back(
            "the constraints that are kept clash among themselves, so there is no repair");
}

std::optional<Relaxation> moveLimit(Oracle& oracle, ConstraintId id) {
    const std::optional<Limit> limit = limitOf(oracle.exprOf(id));
    if (!limit)
        return std::nullopt;
    ConstraintIds rest = allBut(oracle.model(), {id});
    rest.push_back(oracle.addExtra(Expr::call(Op::Equal, {limit->term, limit->term})));
    if (oracle.solve(rest, oracle.declared(), effort::conflictsForMove) != Answer::Satisfiable)
        return std::nullopt;
    Assignment best = oracle.witness();
    if (!optimise(oracle, rest, {limit->upper, limit->term}, best, effort::conflictsForMove))
        return std::nullopt;
    const Value margin = !limit->strict ? 0 : limit->upper ? 1 : -1;
    return Relaxation{id, *evaluate(limit->term, best) + margin, std::move(best)};
}

/// Moves the deadline in doubling strides until there is a solution, then bisects.
std::optional<Relaxation> moveDeadline(const Model& model, const Explanation& explanation,
                                       const Budget& budget) {
    const std::optional<Value> deadline = deadlineOf(model);
    if (!deadline)
        return std::nullopt;
    if (explanation.optimum && !model.objective)
        return Relaxation{std::nullopt, *explanation.optimum, explanation.solution.value()};
    const ConstraintIds all = firstIndices(model.constraints.size());
    std::optional<Relaxation> found;
    if (const std::optional<JobShop> shop = jobShopOf(model)) {
        Assignment starts = shortSchedule(*shop, 0, budget.share(0.5));
        found = {std::nullopt, makespanOf(*shop, starts), std::move(starts)};
    }
    Value tooEarly = *deadline;
    for (Value stride = 1; found ? found->to > tooEarly + 1 : tooEarly + stride <= longestTime;
         stride *= found ? 1 : 2) {
        const Value tried = found ? tooEarly + (found->to - tooEarly) / 2 : tooEarly + stride;
        budget.report("trying a deadline of " + std::to_string(tried));
        const std::optional<Model> moved = withDeadline(model, tried);
        if (!moved)
            return std::nullopt;
        Oracle oracle(*moved, budget);
        const Answer answer = oracle.solve(all, oracle.declared(), effort::conflictsForMove);
        if (answer == Answer::Unknown)
            return std::nullopt;
        if (answer == Answer::Satisfiable)
            found = {std::nullopt, tried, oracle.witness()};
        else
            tooEarly = tried;
    }
    return found;
}

} // namespace

std::vector<ConstraintId> keptByDefault(const Model& model) {
    ConstraintIds rules = firstIndices(sudokuOf(model) ? model.constraints.size() : 0);
    std::erase_if(rules, [&](ConstraintId id) { return !shapes::keepsDistinct(model.constraints[id].expr); });
    return rules;
}

void addRepairs(const Model& model, Explanation& explanation, const RepairOptions& options,
                const Budget& budget) {
    if (explanation.status != Status::Unsatisfiable)
        return;
    const Model whole = withAssumed(model, explanation);
    ConstraintIds kept = options.keep;
    for (auto id = static_cast<ConstraintId>(model.constraints.size()); id < std::ssize(whole.constraints);
         ++id)
        kept.push_back(id);
    sortUnique(kept);
    explanation.repairs.clear();
    explanation.relaxations.clear();
    const auto announce = [&] {
        if (!options.onFound)
            return;
        confirmed(checkSolutions(model, explanation));
        options.onFound(explanation);
    };
    const auto addMove = [&](std::optional<Relaxation> move) {
        if (!move)
            return;
        explanation.relaxations.push_back(std::move(*move));
        announce();
    };
    try {
        addMove(moveDeadline(whole, explanation, budget.share(0.4)));
    } catch (const Interrupted&) {
        explanation.cutShort = true;
    }
    try {
        Oracle oracle(whole, budget.share(0.95));
        addDrops(oracle, kept, options.count, explanation, announce);
        for (const ConstraintId id : constraintsUsed(explanation.steps)) {
            if (containsSorted(kept, id) || explanation.relaxations.size() >= mostMoves)
                continue;
            budget.report("looking for limits to move");
            addMove(moveLimit(oracle, id));
        }
    } catch (const Interrupted&) {
        explanation.cutShort = true;
    }
    confirmed(checkSolutions(model, explanation));
}

} // namespace proofwalk
