#include "core/model/shapes.hpp"

#include "core/model/family.hpp"

#include <algorithm>

namespace proofwalk::shapes {
namespace {

/// Keeps every sum of weights times values well inside `Wide`.
constexpr Wide largestWeight = Wide{1} << 32;

Op opWhere(bool (*fits)(const Family&)) {
    return static_cast<Op>(firstGlobal + (std::ranges::find_if(families(), fits) - families().begin()));
}

bool addTerm(Sum& sum, const Expr& term, Wide weight) {
    if (magnitude(weight) > largestWeight)
        return false;
    const std::vector<Expr>& args = term.args;
    switch (term.op) {
    case Op::Constant:
        sum.constant += weight * term.value;
        return true;
    case Op::Variable:
        if ((sum.weights[term.var()] += weight) == 0)
            sum.weights.erase(term.var());
        return true;
    case Op::Add:
        return std::all_of(args.begin(), args.end(),
                           [&](const Expr& arg) { return addTerm(sum, arg, weight); });
    case Op::Subtract:
        return (args.size() == 1 || addTerm(sum, args[0], weight)) && addTerm(sum, args.back(), -weight);
    case Op::Multiply:
        if (args.size() == 2 && args[0].isConstant())
            return addTerm(sum, args[1], weight * args[0].value);
        return args.size() == 2 && args[1].isConstant() && addTerm(sum, args[0], weight * args[1].value);
    default:
        return false;
    }
}

} // namespace

bool isAmount(const Expr& expr) {
    return expr.isConstant() && expr.value >= 0;
}

std::optional<Sum> asSum(const Expr& term) {
    Sum sum;
    return addTerm(sum, term, 1) ? std::optional(std::move(sum)) : std::nullopt;
}

std::optional<Sum> asDifference(const Expr& left, const Expr& right) {
    Sum sum;
    return addTerm(sum, left, 1) && addTerm(sum, right, -1) ? std::optional(std::move(sum)) : std::nullopt;
}

std::optional<Precedence> asPrecedence(const Expr& expr) {
    const bool ascending = expr.op == Op::Less || expr.op == Op::LessEqual;
    if (!ascending && expr.op != Op::Greater && expr.op != Op::GreaterEqual)
        return std::nullopt;
    const std::optional<Sum> sum = asDifference(expr.args[ascending ? 0 : 1], expr.args[ascending ? 1 : 0]);
    if (!sum || sum->weights.size() != 2)
        return std::nullopt;
    const auto [first, firstWeight] = *sum->weights.begin();
    const auto [second, secondWeight] = *sum->weights.rbegin();
    if (magnitude(firstWeight) != 1 || secondWeight != -firstWeight)
        return std::nullopt;
    const Wide gap = sum->constant + (expr.op == Op::Less || expr.op == Op::Greater ? 1 : 0);
    return firstWeight == 1 ? Precedence{first, second, gap} : Precedence{second, first, gap};
}

bool Resource::isUnary() const {
    std::vector<Value> demands;
    for (const Task& task : tasks) {
        if (task.duration > 0)
            demands.push_back(task.demand);
    }
    std::sort(demands.begin(), demands.end());
    return demands.size() < 2 || demands[0] + demands[1] > capacity;
}

bool keepsDistinct(const Expr& expr) {
    return familyOf(expr) != nullptr && familyOf(expr)->distinct;
}

std::optional<TaskLists> tasksOf(const Expr& expr) {
    const Family* family = familyOf(expr);
    return family != nullptr && family->tasks != nullptr ? std::optional(family->tasks(expr)) : std::nullopt;
}

std::optional<Resource> asResource(const Expr& expr) {
    const std::optional<TaskLists> lists = tasksOf(expr);
    if (!lists)
        return std::nullopt;
    const auto& [starts, durations, demands, ends, capacity] = *lists;
    if (starts.empty() || (capacity != nullptr && !isAmount(*capacity)) ||
        !std::ranges::all_of(starts, &Expr::isVariable) || !std::ranges::all_of(ends, &Expr::isVariable) ||
        !std::ranges::all_of(durations, isAmount) || !std::ranges::all_of(demands, isAmount) ||
        variablesIn(expr).size() != starts.size() + ends.size())
        return std::nullopt;
    Resource resource{{}, capacity != nullptr ? capacity->value : 1, capacity == nullptr};
    for (std::size_t i = 0; i < starts.size(); ++i)
        resource.tasks.push_back({starts[i].var(), durations[i].value, demands.empty() ? 1 : demands[i].value,
                                  ends.empty() ? std::nullopt : std::optional(ends[i].var())});
    return resource;
}

Expr allDistinct(std::vector<Expr> terms) {
    return Expr::call(opWhere([](const Family& family) { return family.distinct; }), std::move(terms));
}

Expr oneAtATime(std::vector<Expr> starts, std::vector<Expr> durations) {
    return Expr::call(
        opWhere([](const Family& family) { return family.tasks != nullptr && family.shape == "ll"; }),
        {Expr::list(std::move(starts)), Expr::list(std::move(durations))});
}

} // namespace proofwalk::shapes
