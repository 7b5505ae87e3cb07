#include "core/model/evaluate.hpp"

#include "core/model/family.hpp"

#include <algorithm>

namespace proofwalk {
namespace {

/// Adds the value of a term, or those of the terms of a list. False if one is undefined.
bool addValues(const Expr& arg, const Assignment& values, std::vector<Value>& found) {
    if (arg.op == Op::List)
        return std::ranges::all_of(arg.args,
                                   [&](const Expr& item) { return addValues(item, values, found); });
    const std::optional<Value> value = evaluate(arg, values);
    found.push_back(value.value_or(0));
    return value.has_value();
}

std::optional<Value> calculated(const Expr& term, const Assignment& values) {
    std::vector<Value> args;
    args.reserve(term.args.size());
    for (const Expr& arg : term.args) {
        if (term.op == Op::If && args.empty())
            args.push_back(holds(arg, values) ? 1 : 0);
        else if (!addValues(arg, values, args))
            return std::nullopt;
    }
    return calculate(arithmeticOf(term.op), args);
}

bool globalHolds(const Expr& call, const Assignment& values) {
    Evaluated args;
    return std::ranges::all_of(
               call.args,
               [&](const Expr& arg) {
                   return addValues(arg, values, arg.op == Op::List ? args.lists.emplace_back() : args.terms);
               }) &&
           familyOf(call.op).holds(call, args);
}

} // namespace

std::optional<Value> evaluate(const Expr& expr, const Assignment& values) {
    const std::vector<Expr>& args = expr.args;
    const auto isTrue = [&](const Expr& part) { return holds(part, values); };
    switch (categoryOf(expr.op)) {
    case Category::Constant:
        return expr.value;
    case Category::Variable:
        return values[expr.var()];
    case Category::List:
        return std::nullopt;
    case Category::Arithmetic:
        return calculated(expr, values);
    case Category::Comparison: {
        const std::optional<Value> left = evaluate(args[0], values);
        const std::optional<Value> right = evaluate(args[1], values);
        return left && right && Comparator::of(expr.op).holds(*left, *right);
    }
    case Category::In: {
        const std::optional<Value> term = evaluate(args[0], values);
        return term && std::ranges::count(args[1].args, *term, &Expr::value) > 0;
    }
    case Category::Not:
        return !isTrue(args[0]);
    case Category::Implies:
        return !isTrue(args[0]) || isTrue(args[1]);
    case Category::And:
        return std::ranges::all_of(args, isTrue);
    case Category::Or:
        return std::ranges::any_of(args, isTrue);
    case Category::Xor:
        return std::ranges::count_if(args, isTrue) % 2;
    case Category::Global:
        return globalHolds(expr, values);
    }
    noSuchCase();
}

bool holds(const Expr& expr, const Assignment& values) {
    return evaluate(expr, values).value_or(0) != 0;
}

} // namespace proofwalk
