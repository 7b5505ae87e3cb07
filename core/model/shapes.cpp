#include "core/model/shapes.hpp"

#include "core/model/sorted.hpp"

namespace proofwalk::shapes {
namespace {

/// Keeps every sum of weights times values well inside `Wide`.
constexpr Wide largestWeight = Wide{1} << 32;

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

std::optional<Resource> asResource(const Expr& expr) {
    const bool cumulative = expr.op == Op::Cumulative;
    if ((!cumulative && expr.op != Op::NoOverlap) || expr.args[0].args.empty() ||
        (cumulative && !isAmount(expr.args[3])))
        return std::nullopt;
    Resource resource{{}, cumulative ? expr.args[3].value : 1, !cumulative};
    const bool hasEnds = expr.args.size() == 5;
    for (std::size_t i = 0; i < expr.args[0].args.size(); ++i) {
        const auto column = [&](std::size_t list) -> const Expr& { return expr.args[list].args[i]; };
        if (!column(0).isVariable() || !isAmount(column(1)) || (cumulative && !isAmount(column(2))) ||
            (hasEnds && !column(4).isVariable()))
            return std::nullopt;
        resource.tasks.push_back({column(0).var(), column(1).value, cumulative ? column(2).value : 1,
                                  hasEnds ? std::optional(column(4).var()) : std::nullopt});
    }
    if (variablesIn(expr).size() != resource.tasks.size() * (hasEnds ? 2 : 1))
        return std::nullopt;
    return resource;
}

} // namespace proofwalk::shapes
