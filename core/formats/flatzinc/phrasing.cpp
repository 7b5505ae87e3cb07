#include "core/formats/flatzinc/phrasing.hpp"

#include "core/model/operators.hpp"

#include <algorithm>
#include <iterator>

namespace proofwalk::flatzinc {
namespace {

Expr connective(Op op, Exprs parts) {
    const bool decisive = op == Op::Or;
    Exprs kept;
    for (Expr& part : parts) {
        if (part.isConstant() && (part.value != 0) == decisive)
            return Expr::constant(decisive ? 1 : 0);
        if (part.op == op)
            std::ranges::move(part.args, std::back_inserter(kept));
        else if (!part.isConstant() && (kept.empty() || kept.back() != part))
            kept.push_back(std::move(part));
    }
    if (kept.empty())
        return Expr::constant(decisive ? 0 : 1);
    return kept.size() == 1 ? std::move(kept[0]) : Expr::call(op, std::move(kept));
}

Op opposite(Op comparison) {
    switch (comparison) {
    case Op::Equal:
        return Op::NotEqual;
    case Op::NotEqual:
        return Op::Equal;
    case Op::Less:
        return Op::GreaterEqual;
    case Op::LessEqual:
        return Op::Greater;
    case Op::Greater:
        return Op::LessEqual;
    default:
        return Op::Less;
    }
}

/// The comparison that holds with the sides swapped.
Op mirrored(Op comparison) {
    switch (comparison) {
    case Op::Less:
        return Op::Greater;
    case Op::LessEqual:
        return Op::GreaterEqual;
    case Op::Greater:
        return Op::Less;
    case Op::GreaterEqual:
        return Op::LessEqual;
    default:
        return comparison;
    }
}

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

Expr allOf(Exprs parts) {
    return connective(Op::And, std::move(parts));
}

Expr anyOf(Exprs parts) {
    return connective(Op::Or, std::move(parts));
}

Expr negation(Expr truth) {
    if (truth.isConstant())
        return Expr::constant(truth.value == 0 ? 1 : 0);
    if (truth.op == Op::Not)
        return std::move(truth.args[0]);
    // With an undefined side, a comparison and its opposite are both false.
    if (!isComparison(truth.op) || mayBeUndefined(truth))
        return make(Op::Not, std::move(truth));
    truth.op = opposite(truth.op);
    return truth;
}

Expr implication(Expr condition, Expr consequence) {
    if (condition.isConstant() || consequence.isConstant())
        return anyOf({negation(std::move(condition)), std::move(consequence)});
    return make(Op::Implies, std::move(condition), std::move(consequence));
}

Expr equivalence(Expr result, Expr truth) {
    if (result.isConstant())
        return result.value != 0 ? std::move(truth) : negation(std::move(truth));
    return make(Op::Equal, std::move(result), std::move(truth));
}

Expr plus(Expr term, Value offset) {
    if (offset == 0)
        return term;
    if (term.isConstant())
        return Expr::constant(term.value + offset);
    if (term.op != Op::Add)
        term = make(Op::Add, std::move(term));
    term.args.push_back(Expr::constant(offset));
    return term;
}

Expr sumOf(Exprs terms) {
    if (terms.empty())
        return Expr::constant(0);
    return terms.size() == 1 ? std::move(terms[0]) : Expr::call(Op::Add, std::move(terms));
}

Expr membership(const Expr& term, Interval bounds, Domain values) {
    values.intersect(Domain(bounds.low, bounds.high));
    const std::vector<Interval> ranges = values.intervals();
    constexpr std::uint64_t longestListedRange = 8;
    Exprs options;
    if (ranges.size() > 1 && values.size() <= longestListedRange * ranges.size()) {
        for (const Value value : values.values())
            options.push_back(Expr::constant(value));
        return make(Op::In, term, Expr::list(std::move(options)));
    }
    for (const Interval& range : ranges)
        options.push_back(withinRange(term, bounds, range));
    return anyOf(std::move(options));
}

Expr linearComparison(Op comparison, const std::vector<Weighted>& terms, Value limit) {
    Exprs left = side(terms, 1);
    Exprs right = side(terms, -1);
    if (right.empty())
        return make(comparison, sumOf(std::move(left)), Expr::constant(limit));
    if (left.empty())
        return make(mirrored(comparison), sumOf(std::move(right)), Expr::constant(-limit));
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
    Exprs args;
    args.reserve(expr.args.size());
    for (const Expr& arg : expr.args)
        args.push_back(substituted(arg, replacement));
    if (expr.op == Op::And || expr.op == Op::Or)
        return connective(expr.op, std::move(args));
    if (expr.op == Op::Not)
        return negation(std::move(args[0]));
    if (expr.op == Op::Implies)
        return implication(std::move(args[0]), std::move(args[1]));
    return {expr.op, expr.value, std::move(args)};
}

bool mayBeUndefined(const Expr& term) {
    return isPartial(term.op) || std::ranges::any_of(term.args, mayBeUndefined);
}

std::size_t nodeCount(const Expr& expr) {
    std::size_t count = 1;
    for (const Expr& arg : expr.args)
        count += nodeCount(arg);
    return count;
}

} // namespace proofwalk::flatzinc
