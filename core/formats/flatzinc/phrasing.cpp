#include "core/formats/flatzinc/phrasing.hpp"

#include "core/base/sorted.hpp"
#include "core/model/builtins.hpp"

#include <algorithm>

namespace proofwalk::flatzinc {
namespace {

/// The terms whose weight has this sign, without the sign.
Exprs side(const std::vector<Weighted>& terms, Value sign) {
    Exprs found;
    for (const auto& [weight, term] : terms) {
        if (weight * sign > 0)
            found.push_back(weight == sign ? term : make(Op::Multiply, Expr::constant(weight * sign), term));
    }
    return found;
}

Expr withinRange(const Expr& term, Interval bounds, Interval range) {
    if (range.low == range.high)
        return make(Op::Equal, term, Expr::constant(range.low));
    Exprs limits;
    if (range.low > bounds.low)
        limits.push_back(make(Op::GreaterEqual, term, Expr::constant(range.low)));
    if (range.high < bounds.high)
        limits.push_back(make(Op::LessEqual, term, Expr::constant(range.high)));
    return allOf(std::move(limits));
}

} // namespace

Expr listOf(const Domain& values) {
    return Expr::list(transformed(values.values(), number));
}

Expr equivalence(Expr result, Expr truth) {
    if (result.isConstant())
        return result.value != 0 ? std::move(truth) : negation(std::move(truth));
    return make(Op::Equal, std::move(result), std::move(truth));
}

Expr membership(const Expr& term, Interval bounds, Domain values) {
    values.intersect(Domain(bounds.low, bounds.high));
    const std::vector<Interval> ranges = values.intervals();
    constexpr std::uint64_t longestListedRange = 8;
    if (ranges.size() > 1 && values.size() <= longestListedRange * ranges.size())
        return make(Op::In, term, listOf(values));
    return anyOf(transformed(ranges, [&](Interval range) { return withinRange(term, bounds, range); }));
}

Expr linearComparison(Op comparison, const std::vector<Weighted>& terms, Value limit) {
    Exprs left = side(terms, 1);
    Exprs right = side(terms, -1);
    if (right.empty())
        return make(comparison, sumOf(std::move(left)), Expr::constant(limit));
    if (left.empty())
        return make(Comparator::of(comparison).mirrored().op(), sumOf(std::move(right)),
                    Expr::constant(-limit));
    return make(comparison, plus(sumOf(std::move(left)), std::max<Value>(-limit, 0)),
                plus(sumOf(std::move(right)), std::max<Value>(limit, 0)));
}

Expr linearSum(const std::vector<Weighted>& terms, Value constant) {
    Expr added = plus(sumOf(side(terms, 1)), constant);
    Exprs taken = side(terms, -1);
    if (taken.empty())
        return added;
    if (added == Expr::constant(0))
        return make(Op::Subtract, sumOf(std::move(taken)));
    return make(Op::Subtract, std::move(added), sumOf(std::move(taken)));
}

Expr substituted(const Expr& expr, const std::function<Expr(VarId)>& replacement) {
    if (expr.isVariable())
        return replacement(expr.var());
    Exprs args = transformed(expr.args, [&](const Expr& arg) { return substituted(arg, replacement); });
    if (expr.op == Op::And || expr.op == Op::Or)
        return (expr.op == Op::And ? allOf : anyOf)(std::move(args));
    if (expr.op == Op::Not)
        return negation(std::move(args[0]));
    if (expr.op == Op::Implies)
        return implication(std::move(args[0]), std::move(args[1]));
    return {expr.op, expr.value, std::move(args)};
}

std::size_t nodeCount(const Expr& expr) {
    std::size_t count = 1;
    for (const Expr& arg : expr.args)
        count += nodeCount(arg);
    return count;
}

} // namespace proofwalk::flatzinc
