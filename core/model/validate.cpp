#include "core/model/validate.hpp"

#include "core/model/operators.hpp"

#include <algorithm>

namespace proofwalk {
namespace {

std::string countOf(std::size_t count, const std::string& noun) {
    return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

bool isListOf(const Expr& expr, bool (*accepts)(const Expr&)) {
    return expr.op == Op::List && std::ranges::all_of(expr.args, accepts);
}

bool isTerm(const Expr& expr) {
    return expr.op != Op::List;
}

bool isNumberList(const Expr& expr) {
    return isListOf(expr, [](const Expr& item) { return item.isConstant(); });
}

/// What the argument should have been, or null if it is that.
const char* expectedKind(const Expr& arg, char kind) {
    switch (kind) {
    case 'l':
        return isListOf(arg, isTerm) ? nullptr : "a list of terms";
    case 'v':
        return isNumberList(arg) ? nullptr : "a list of numbers";
    case 'r':
        return isListOf(arg, isNumberList) ? nullptr : "a list of rows of numbers";
    default:
        return isTerm(arg) ? nullptr : "a term, not a list";
    }
}

std::optional<std::string> countFault(const OperatorInfo& info, std::size_t given) {
    const auto fewest = static_cast<std::size_t>(info.fewestArguments);
    if (given >= fewest && (info.shape.empty() || given <= info.shape.size()))
        return std::nullopt;
    std::string wanted = countOf(fewest, "argument");
    if (info.shape.empty())
        wanted = "at least " + wanted;
    else if (fewest < info.shape.size())
        wanted = std::to_string(fewest) + " or " + countOf(info.shape.size(), "argument");
    return "takes " + wanted + ", not " + std::to_string(given);
}

std::optional<std::string> lengthFault(const Expr& call) {
    const std::size_t length = call.args.empty() ? 0 : call.args[0].args.size();
    if (call.op == Op::Element && length == 0)
        return "needs at least one term in its list";
    if (call.op == Op::Table) {
        for (const Expr& row : call.args[1].args) {
            if (row.args.size() != length)
                return "has " + countOf(length, "term") + " but a row of " +
                       countOf(row.args.size(), "value");
        }
    }
    if (call.op == Op::NoOverlap || call.op == Op::Cumulative) {
        for (const Expr& arg : call.args) {
            if (arg.op == Op::List && arg.args.size() != length)
                return "has " + countOf(length, "start") + " but a list of " +
                       countOf(arg.args.size(), "term");
        }
    }
    return std::nullopt;
}

std::optional<Interval> within(Wide low, Wide high) {
    if (low < -valueLimit || high > valueLimit)
        return std::nullopt;
    return Interval{static_cast<Value>(low), static_cast<Value>(high)};
}

Value reach(const Interval& bounds) {
    return std::max(-bounds.low, bounds.high);
}

std::optional<Interval> productBounds(const std::vector<Interval>& factors) {
    std::optional<Interval> product = Interval{1, 1};
    for (const Interval& factor : factors) {
        const auto [low, high] =
            std::minmax({Wide{product->low} * factor.low, Wide{product->low} * factor.high,
                         Wide{product->high} * factor.low, Wide{product->high} * factor.high});
        product = within(low, high);
        if (!product)
            break;
    }
    return product;
}

std::optional<Interval> powerBounds(const Interval& base, const Interval& exponent) {
    Wide largest = 1;
    for (Value i = 0; reach(base) > 1 && i < exponent.high && largest <= valueLimit; ++i)
        largest *= reach(base);
    return within(base.low < 0 ? -largest : 0, largest);
}

Interval hull(std::span<const Interval> parts) {
    Interval result = parts.empty() ? Interval{} : parts.front();
    for (const Interval& part : parts)
        result = {std::min(result.low, part.low), std::max(result.high, part.high)};
    return result;
}

std::optional<Interval> combine(Op op, const std::vector<Interval>& a) {
    switch (op) {
    case Op::Add: {
        Wide low = 0;
        Wide high = 0;
        for (const Interval& term : a) {
            low += term.low;
            high += term.high;
        }
        return within(low, high);
    }
    case Op::Subtract:
        if (a.size() == 1)
            return Interval{-a[0].high, -a[0].low};
        return within(Wide{a[0].low} - a[1].high, Wide{a[0].high} - a[1].low);
    case Op::Multiply:
        return productBounds(a);
    case Op::Div:
        return Interval{a[0].low >= 0 && a[1].low >= 0 ? 0 : -reach(a[0]), reach(a[0])};
    case Op::Mod: {
        const Value largest = std::min(reach(a[0]), std::max<Value>(reach(a[1]) - 1, 0));
        return Interval{a[0].low < 0 ? -largest : 0, largest};
    }
    case Op::Abs:
        return Interval{0, reach(a[0])};
    case Op::Pow:
        return powerBounds(a[0], a[1]);
    case Op::Element:
        return a[0];
    case Op::If:
        return hull(std::span(a).subspan(1));
    case Op::Min:
        return Interval{hull(a).low, std::ranges::min(a, {}, &Interval::high).high};
    case Op::Max:
        return Interval{std::ranges::max(a, {}, &Interval::low).low, hull(a).high};
    case Op::List:
        return hull(a);
    default:
        return Interval{0, 1};
    }
}

} // namespace

std::optional<std::string> shapeFault(const Expr& call) {
    const OperatorInfo& info = infoOf(call.op);
    const std::string subject = "\"" + std::string(info.name) + "\"";
    if (const auto fault = countFault(info, call.args.size()))
        return subject + " " + *fault;
    for (std::size_t i = 0; i < call.args.size(); ++i) {
        if (const char* kind = expectedKind(call.args[i], info.shape.empty() ? 't' : info.shape[i]))
            return "argument " + std::to_string(i + 1) + " of " + subject + " must be " + kind;
    }
    if (const auto fault = lengthFault(call))
        return subject + " " + *fault;
    return std::nullopt;
}

std::optional<Interval> boundsOf(const Expr& expr, const std::vector<Variable>& variables) {
    if (expr.isConstant())
        return within(expr.value, expr.value);
    if (expr.isVariable())
        return within(variables[expr.var()].domain.min(), variables[expr.var()].domain.max());
    std::vector<Interval> parts;
    parts.reserve(expr.args.size());
    for (const Expr& arg : expr.args) {
        const std::optional<Interval> bounds = boundsOf(arg, variables);
        if (!bounds)
            return std::nullopt;
        parts.push_back(*bounds);
    }
    return combine(expr.op, parts);
}

} // namespace proofwalk
