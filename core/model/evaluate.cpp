#include "core/model/evaluate.hpp"

#include "core/model/operators.hpp"

#include <algorithm>
#include <stdexcept>

namespace proofwalk {
namespace {

using Values = std::vector<Value>;

/// The evaluated arguments of one operator, terms and lists each in their own order.
struct Arguments {
    Values terms;
    std::vector<Values> lists;
};

bool evaluateList(const Expr& list, const Assignment& values, std::vector<Values>& lists) {
    Values items;
    for (const Expr& item : list.args) {
        if (item.op == Op::List) {
            if (!evaluateList(item, values, lists))
                return false;
            continue;
        }
        const std::optional<Value> value = evaluate(item, values);
        if (!value)
            return false;
        items.push_back(*value);
    }
    lists.push_back(std::move(items));
    return true;
}

bool expectsTruth(Op op, std::size_t position) {
    return op == Op::Not || op == Op::Implies || op == Op::And || op == Op::Or || op == Op::Xor ||
           (op == Op::If && position == 0);
}

std::optional<Arguments> evaluateArguments(const Expr& expr, const Assignment& values) {
    Arguments result;
    result.terms.reserve(expr.args.size());
    for (std::size_t i = 0; i < expr.args.size(); ++i) {
        const Expr& arg = expr.args[i];
        if (arg.op == Op::List) {
            if (!evaluateList(arg, values, result.lists))
                return std::nullopt;
        } else if (expectsTruth(expr.op, i)) {
            result.terms.push_back(holds(arg, values) ? 1 : 0);
        } else if (const std::optional<Value> value = evaluate(arg, values)) {
            result.terms.push_back(*value);
        } else {
            return std::nullopt;
        }
    }
    return result;
}

Value checked(Wide number) {
    if (magnitude(number) > valueLimit)
        throw std::overflow_error("a term exceeds 62 bits");
    return static_cast<Value>(number);
}

Value power(Value base, Value exponent) {
    if (base >= -1 && base <= 1 && exponent > 2)
        exponent = 2 - exponent % 2;
    Value result = 1;
    for (Value i = 0; i < exponent; ++i)
        result = checked(Wide{result} * base);
    return result;
}

std::optional<Value> number(Op op, const Arguments& args) {
    const Values& a = args.terms;
    switch (op) {
    case Op::Add: {
        Wide sum = 0;
        for (const Value term : a)
            sum += term;
        return checked(sum);
    }
    case Op::Subtract:
        return checked(a.size() == 1 ? -Wide{a[0]} : Wide{a[0]} - a[1]);
    case Op::Multiply: {
        Value product = 1;
        for (const Value factor : a)
            product = checked(Wide{product} * factor);
        return product;
    }
    case Op::Min:
        return std::ranges::min(a);
    case Op::Max:
        return std::ranges::max(a);
    case Op::Div:
        return a[1] == 0 ? std::nullopt : std::optional(a[0] / a[1]);
    case Op::Mod:
        return a[1] == 0 ? std::nullopt : std::optional(a[0] % a[1]);
    case Op::Abs:
        return a[0] < 0 ? -a[0] : a[0];
    case Op::Pow:
        return a[1] < 0 ? std::nullopt : std::optional(power(a[0], a[1]));
    case Op::Element:
        return a[0] < 0 || a[0] >= std::ssize(args.lists[0]) ? std::nullopt
                                                             : std::optional(args.lists[0][a[0]]);
    default:
        return a[0] != 0 ? a[1] : a[2];
    }
}

bool compare(Op op, Value left, Value right) {
    switch (op) {
    case Op::Equal:
        return left == right;
    case Op::NotEqual:
        return left != right;
    case Op::Less:
        return left < right;
    case Op::LessEqual:
        return left <= right;
    case Op::Greater:
        return left > right;
    default:
        return left >= right;
    }
}

bool listed(const Values& list, Value value) {
    return std::ranges::find(list, value) != list.end();
}

bool distinct(Values values) {
    std::ranges::sort(values);
    return std::ranges::adjacent_find(values) == values.end();
}

bool noOverlap(const Values& starts, const Values& durations) {
    for (std::size_t i = 0; i < starts.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (starts[i] + durations[i] > starts[j] && starts[j] + durations[j] > starts[i])
                return false;
        }
    }
    return true;
}

bool cumulative(const std::vector<Values>& lists, Value capacity) {
    const Values& starts = lists[0];
    const Values& durations = lists[1];
    const Values& demands = lists[2];
    for (std::size_t i = 0; i < starts.size(); ++i) {
        if (durations[i] < 0 || demands[i] < 0 ||
            (lists.size() == 4 && lists[3][i] != starts[i] + durations[i]))
            return false;
        // The load only rises where a task starts.
        Wide load = 0;
        for (std::size_t j = 0; j < starts.size(); ++j) {
            if (starts[j] <= starts[i] && starts[i] < starts[j] + durations[j])
                load += demands[j];
        }
        if (load > capacity)
            return false;
    }
    return capacity >= 0;
}

bool circuit(const Values& successors) {
    Value node = 0;
    for (std::size_t hops = 1; hops <= successors.size(); ++hops) {
        node = successors[node];
        if (node < 0 || node >= std::ssize(successors))
            return false;
        if (node == 0)
            return hops == successors.size();
    }
    return false;
}

bool undoes(const Values& forward, const Values& back) {
    for (Value i = 0; i < std::ssize(forward); ++i) {
        if (forward[i] < 0 || forward[i] >= std::ssize(back) || back[forward[i]] != i)
            return false;
    }
    return true;
}

bool truth(Op op, const Arguments& args) {
    const Values& a = args.terms;
    const std::vector<Values>& lists = args.lists;
    if (isComparison(op))
        return compare(op, a[0], a[1]);
    if (const std::optional<Op> link = chainComparison(op))
        return std::ranges::adjacent_find(a, [&](Value x, Value y) { return !compare(*link, x, y); }) ==
               a.end();
    switch (op) {
    case Op::In:
        return listed(lists[0], a[0]);
    case Op::Not:
        return a[0] == 0;
    case Op::Implies:
        return a[0] == 0 || a[1] != 0;
    case Op::And:
        return !listed(a, 0);
    case Op::Or:
        return listed(a, 1);
    case Op::Xor:
        return std::ranges::count(a, 1) % 2 == 1;
    case Op::AllDifferent:
        return distinct(a);
    case Op::AllDifferentExcept: {
        Values counted = lists[0];
        std::erase_if(counted, [&](Value value) { return listed(lists[1], value); });
        return distinct(std::move(counted));
    }
    case Op::Table:
        // The rows stand between the terms and the list that held them.
        return std::find(lists.begin() + 1, lists.end() - 1, lists[0]) != lists.end() - 1;
    case Op::NoOverlap:
        return noOverlap(lists[0], lists[1]);
    case Op::Cumulative:
        return cumulative(lists, a[0]);
    case Op::Circuit:
        return circuit(a);
    case Op::Inverse:
        return undoes(lists[0], lists[1]) && undoes(lists[1], lists[0]);
    case Op::LexLess:
        return lists[0] < lists[1];
    default:
        return lists[0] <= lists[1];
    }
}

} // namespace

std::optional<Value> evaluate(const Expr& expr, const Assignment& values) {
    if (expr.isConstant())
        return expr.value;
    if (expr.isVariable())
        return values[expr.var()];
    const std::optional<Arguments> args = evaluateArguments(expr, values);
    if (isTruthValued(expr.op))
        return args && truth(expr.op, *args) ? 1 : 0;
    return args ? number(expr.op, *args) : std::nullopt;
}

bool holds(const Expr& expr, const Assignment& values) {
    return evaluate(expr, values).value_or(0) != 0;
}

} // namespace proofwalk
