#include "core/solve/sat/encoder.hpp"

namespace proofwalk {
namespace {

IntSum difference(IntId left, IntId right) {
    return {{{1, left}, {-1, right}}, 0};
}

} // namespace

IntId Encoder::defineNumber(NodeId id) {
    const Node& node = graph_[id];
    const std::vector<IntId> args = argumentsOf(node);
    if (node.kind == Kind::Sum && args.size() == 1)
        return integers_.view(args[0], node.weights[0], node.constant, graph_.range(id));
    const IntId result = integers_.make(graph_.range(id));
    switch (node.kind) {
    case Kind::Sum: {
        IntSum sum = sumOf(node);
        sum.terms.emplace_back(-1, result);
        linear_.implyEqual(trueLit, std::move(sum));
        break;
    }
    case Kind::Product:
        if (!tabulate(node, args, result))
            defineProduct(args[0], args[1], result);
        break;
    case Kind::Abs: {
        const Lit positive = integers_.atLeast(args[0], 0);
        linear_.implyEqual(positive, difference(args[0], result));
        linear_.implyEqual(-positive, {{{1, args[0]}, {1, result}}, 0});
        break;
    }
    case Kind::Max:
        defineMax(args, result);
        break;
    case Kind::Element:
        defineElement(args, result);
        break;
    case Kind::Quotient:
    case Kind::Remainder:
        if (!tabulate(node, args, result))
            defineDivision(node.kind, args[0], args[1], result);
        break;
    case Kind::Constant:
    case Kind::Variable:
    case Kind::AtMost:
    case Kind::Equal:
    case Kind::Member:
    case Kind::Or:
        noSuchCase();
    }
    return result;
}

bool Encoder::tabulate(const Node& node, const std::vector<IntId>& args, IntId result) {
    constexpr Wide mostRows = 200;
    const bool same = args[0] == args[1];
    const Domain& left = integers_.range(args[0]);
    const Domain& right = integers_.range(args[1]);
    if (Wide{left.size()} * (same ? 1 : right.size()) > mostRows)
        return false;
    for (const Value x : left.values()) {
        for (const Value y : same ? std::vector{x} : right.values()) {
            const Wide value = node.kind == Kind::Product    ? Wide{x} * y
                               : node.kind == Kind::Quotient ? x / y
                                                             : x % y;
            solver_.add({-integers_.equals(args[0], x), -integers_.equals(args[1], y),
                         integers_.equals(result, value)});
        }
    }
    return true;
}

void Encoder::defineProduct(IntId left, IntId right, IntId result) {
    const WeightedSum first = integers_.expand(left);
    WeightedSum sum = gates_.multiply(first, integers_.expand(right));
    sum.add(integers_.expand(result), -1);
    gates_.implyEquals(trueLit, gates_.toBinary(sum), 0);
}

void Encoder::defineDivision(Kind kind, IntId top, IntId bottom, IntId result) {
    const Domain& tops = integers_.range(top);
    const Domain& bottoms = integers_.range(bottom);
    const bool isQuotient = kind == Kind::Quotient;
    const IntId other = integers_.make({0, isQuotient ? bottoms.max() - 1 : tops.max() / bottoms.min()});
    const IntId quotient = isQuotient ? result : other;
    const IntId remainder = isQuotient ? other : result;
    const WeightedSum times = integers_.expand(quotient);
    WeightedSum sum = gates_.multiply(times, integers_.expand(bottom));
    sum.add(integers_.expand(remainder), 1);
    sum.add(integers_.expand(top), -1);
    gates_.implyEquals(trueLit, gates_.toBinary(sum), 0);
    linear_.implyAtMost(trueLit, {{{1, remainder}, {-1, bottom}}, 1});
}

void Encoder::defineMax(const std::vector<IntId>& args, IntId result) {
    Clause someReaches;
    for (const IntId arg : args) {
        linear_.implyAtMost(trueLit, difference(arg, result));
        someReaches.push_back(linear_.precedes(result, 0, arg));
    }
    solver_.add(someReaches);
}

void Encoder::defineElement(const std::vector<IntId>& args, IntId result) {
    const Value last = std::ssize(args) - 2;
    // Over constants, each result also names the positions that give it, which lets it propagate backwards.
    std::map<Value, Clause> sources;
    bool allConstant = true;
    for (Value k = 0; k <= last; ++k) {
        const Lit picked = integers_.within(args[0], k == 0 ? -valueLimit : k, k == last ? valueLimit : k);
        const Domain& item = integers_.range(args[k + 1]);
        linear_.implyEqual(picked, difference(args[k + 1], result));
        allConstant = allConstant && item.fixed();
        sources[item.min()].push_back(picked);
    }
    if (!allConstant)
        return;
    for (auto& [value, clause] : sources) {
        clause.push_back(-integers_.equals(result, value));
        solver_.add(clause);
    }
}

} // namespace proofwalk
