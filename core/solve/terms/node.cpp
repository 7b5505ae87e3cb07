#include "core/solve/terms/node.hpp"

#include "core/base/sorted.hpp"
#include "core/model/span.hpp"

#include <algorithm>
#include <array>

namespace proofwalk {
namespace {

Domain truthRange(bool canFail, bool canHold) {
    return {canFail ? 0 : 1, canHold ? 1 : 0};
}

Domain sumRange(const Node& node, const Domains& of) {
    if (node.args.size() == 1 && magnitude(node.weights[0]) == 1)
        return of[node.args[0]].mapped(static_cast<int>(node.weights[0]), node.constant);
    const WideBounds bounds = sumBounds(node, of);
    return Span{bounds.low, bounds.high}.values();
}

Domain absRange(const Domain& arg) {
    if (arg.min() >= 0)
        return arg;
    Domain range = arg.unitedWith(arg.mapped(-1, 0));
    range.removeBelow(0);
    return range;
}

/// By the bounds of the two arguments.
Domain rangeBy(Arithmetic op, const Domain& left, const Domain& right) {
    return spanOf(op, std::array{Span::of(left), Span::of(right)}).values();
}

Domain productRange(const Domain& left, const Domain& right) {
    return &left == &right ? rangeBy(Arithmetic::Multiply, absRange(left), absRange(left))
                           : rangeBy(Arithmetic::Multiply, left, right);
}

Domain remainderRange(const Domain& top, const Domain& bottom) {
    if (bottom.fixed() && top.min() / bottom.min() == top.max() / bottom.min())
        return {top.min() % bottom.min(), top.max() % bottom.min()};
    return rangeBy(Arithmetic::Mod, top, bottom);
}

Domain maxRange(const Node& node, const Domains& of) {
    Span range{-valueLimit, -valueLimit};
    for (const NodeId arg : node.args)
        range = spanOf(Arithmetic::Max, std::array{range, Span::of(of[arg])});
    return range.values();
}

Domain elementRange(const Node& node, const Domains& of) {
    const Domain& index = of[node.args[0]];
    const Value last = std::ssize(node.args) - 2;
    const Value first = std::clamp<Value>(index.min(), 0, last);
    const Value final = std::clamp<Value>(index.max(), 0, last);
    if (first == final)
        return of[node.args[first + 1]];
    std::vector<Interval> parts;
    for (Value k = first; k <= final; ++k) {
        if (k != first && k != final && !index.contains(k))
            continue;
        const Domain& item = of[node.args[k + 1]];
        if (item.hasHoles())
            append(parts, item.intervals());
        else
            parts.push_back({item.min(), item.max()});
    }
    return Domain::ofIntervals(std::move(parts));
}

Domain orRange(const Node& node, const Domains& of) {
    bool canHold = false;
    for (std::size_t i = 0; i < node.args.size(); ++i) {
        const Domain& arg = of[node.args[i]];
        if (!arg.fixed())
            canHold = true;
        else if ((arg.min() == 1) == (node.weights[i] > 0))
            return {1, 1};
    }
    return truthRange(true, canHold);
}

} // namespace

WideBounds sumBounds(const Node& node, const Domains& of) {
    WideBounds total{node.constant, node.constant};
    for (std::size_t i = 0; i < node.args.size(); ++i) {
        const WideBounds term = scaledBounds(node.weights[i], of[node.args[i]]);
        total.low += term.low;
        total.high += term.high;
    }
    return total;
}

Domain forwardRange(const Node& node, const Domains& of) {
    switch (node.kind) {
    case Kind::Sum:
        return sumRange(node, of);
    case Kind::Product:
        return productRange(of[node.args[0]], of[node.args[1]]);
    case Kind::Quotient:
        return rangeBy(Arithmetic::Div, of[node.args[0]], of[node.args[1]]);
    case Kind::Remainder:
        return remainderRange(of[node.args[0]], of[node.args[1]]);
    case Kind::Abs:
        return absRange(of[node.args[0]]);
    case Kind::Max:
        return maxRange(node, of);
    case Kind::Element:
        return elementRange(node, of);
    case Kind::AtMost: {
        const WideBounds sum = sumBounds(node, of);
        return truthRange(sum.high > 0, sum.low <= 0);
    }
    case Kind::Equal: {
        const WideBounds sum = sumBounds(node, of);
        return truthRange(sum.low != 0 || sum.high != 0, sum.low <= 0 && sum.high >= 0);
    }
    case Kind::Member:
        return truthRange(!of[node.args[0]].subsetOf(node.set), of[node.args[0]].intersects(node.set));
    case Kind::Or:
        return orRange(node, of);
    case Kind::Constant:
    case Kind::Variable:
        noSuchCase();
    }
    return {0, 1};
}

} // namespace proofwalk
