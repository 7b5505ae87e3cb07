// Partial operators get a harmless stand-in value where they are undefined, and hand up the condition under
// which they are defined. The nearest truth-valued operator adds those conditions to its own.
#include "core/solve/terms/lowering.hpp"

#include "core/model/operators.hpp"
#include "core/model/sorted.hpp"
#include "core/solve/terms/globals.hpp"

#include <span>

namespace proofwalk {
namespace {

class Lowering {
public:
    explicit Lowering(TermGraph& graph) : graph_(graph) {}

    Truths conjuncts(const Expr& expr, bool required) {
        Truths parts;
        if (!isTruthValued(expr.op)) {
            const Linear value = number(expr, parts);
            parts.push_back(!graph_.equal(value, {}));
        } else if (expr.op == Op::And) {
            for (const Expr& arg : expr.args)
                append(parts, conjuncts(arg, required));
        } else if (expr.op == Op::Not || expr.op == Op::Implies || expr.op == Op::Or || expr.op == Op::Xor) {
            parts.push_back(connective(expr));
        } else {
            const Operands args = operands(expr, parts);
            append(parts, relation(expr.op, args, required));
        }
        return parts;
    }

private:
    Truth truth(const Expr& expr) { return graph_.all(conjuncts(expr, false)); }

    Truth connective(const Expr& expr) {
        Truths args;
        for (const Expr& arg : expr.args)
            args.push_back(truth(arg));
        if (expr.op == Op::Not || expr.op == Op::Implies)
            args[0] = !args[0];
        return expr.op == Op::Xor ? parity(args) : graph_.any(args);
    }

    /// A balanced tree, so that a long list does not become a deep term.
    Truth parity(std::span<const Truth> args) {
        if (args.size() <= 1)
            return args.empty() ? TermGraph::never : args[0];
        const Truth left = parity(args.first(args.size() / 2));
        const Truth right = parity(args.subspan(args.size() / 2));
        return !graph_.equal(graph_.linearOf(left), graph_.linearOf(right));
    }

    Truth compare(Op op, const Linear& left, const Linear& right) {
        switch (op) {
        case Op::Equal:
            return graph_.equal(left, right);
        case Op::NotEqual:
            return !graph_.equal(left, right);
        case Op::Less:
            return graph_.less(left, right);
        case Op::LessEqual:
            return graph_.atMost(left, right);
        case Op::Greater:
            return !graph_.atMost(left, right);
        default:
            return !graph_.less(left, right);
        }
    }

    Truths relation(Op op, const Operands& args, bool required) {
        if (op == Op::In)
            return {graph_.member(args.terms[0], constantSet(args.lists[0]))};
        const std::optional<Op> link = isComparison(op) ? op : chainComparison(op);
        if (!link)
            return lowerGlobal(graph_, op, args, required);
        Truths links;
        for (std::size_t i = 1; i < args.terms.size(); ++i)
            links.push_back(compare(*link, args.terms[i - 1], args.terms[i]));
        return links;
    }

    std::vector<Linear> numbers(const Expr& list, Truths& defined) {
        std::vector<Linear> items;
        items.reserve(list.args.size());
        for (const Expr& item : list.args)
            items.push_back(number(item, defined));
        return items;
    }

    Operands operands(const Expr& expr, Truths& defined) {
        Operands result;
        for (const Expr& arg : expr.args) {
            if (arg.op != Op::List) {
                result.terms.push_back(number(arg, defined));
            } else if (expr.op == Op::Table && !result.lists.empty()) {
                for (const Expr& row : arg.args)
                    result.lists.push_back(numbers(row, defined));
            } else {
                result.lists.push_back(numbers(arg, defined));
            }
        }
        return result;
    }

    Linear number(const Expr& expr, Truths& defined) {
        if (expr.isConstant())
            return Linear::of(expr.value);
        if (expr.isVariable())
            return graph_.variable(expr.var());
        if (isTruthValued(expr.op))
            return graph_.linearOf(truth(expr));
        if (expr.op == Op::If) {
            const Truth condition = truth(expr.args[0]);
            const Linear ifTrue = number(expr.args[1], defined);
            return graph_.choose(condition, ifTrue, number(expr.args[2], defined));
        }
        Operands args = operands(expr, defined);
        return arithmetic(expr.op, args, defined);
    }

    Linear arithmetic(Op op, Operands& args, Truths& defined) {
        std::vector<Linear>& a = args.terms;
        Linear result;
        switch (op) {
        case Op::Add:
            for (const Linear& term : a)
                result += term;
            return result;
        case Op::Subtract:
            return a.size() == 1 ? -a[0] : a[0] - a[1];
        case Op::Multiply:
            result = Linear::of(1);
            for (const Linear& factor : a)
                result = graph_.product(result, factor);
            return result;
        case Op::Min:
            for (Linear& term : a)
                term = -term;
            return -graph_.max(a);
        case Op::Max:
            return graph_.max(a);
        case Op::Abs:
            return graph_.abs(a[0]);
        case Op::Pow:
            defined.push_back(graph_.atMost({}, a[1]));
            return power(a[0], a[1]);
        case Op::Element:
            defined.push_back(graph_.member(a[0], Domain(0, std::ssize(args.lists[0]) - 1)));
            return graph_.element(a[0], args.lists[0]);
        default:
            defined.push_back(!graph_.equal(a[1], {}));
            return division(op, a[0], a[1]);
        }
    }

    Linear negatedIf(Truth condition, const Linear& value) { return graph_.choose(condition, -value, value); }

    Linear division(Op op, const Linear& top, const Linear& bottom) {
        const Linear divisor = graph_.max({graph_.abs(bottom), Linear::of(1)});
        const Linear size =
            graph_.divide(op == Op::Div ? Kind::Quotient : Kind::Remainder, graph_.abs(top), divisor);
        const Linear withSign = negatedIf(graph_.less(top, {}), size);
        return op == Op::Div ? negatedIf(graph_.less(bottom, {}), withSign) : withSign;
    }

    Linear power(const Linear& base, Linear exponent) {
        // In a valid model, an exponent can pass 61 only while the base stays within -1..1, and there only
        // its parity matters. Table entries beyond the reach of the true exponent are never built.
        const WideBounds baseRange = graph_.bounds(base);
        const Wide reach = std::max(-baseRange.low, baseRange.high);
        if (reach <= 1 && graph_.bounds(exponent).high > 2) {
            const Linear odd = graph_.divide(Kind::Remainder, graph_.max({exponent, {}}), Linear::of(2));
            exponent = graph_.choose(graph_.atMost(exponent, {}), {}, Linear::of(2) - odd);
        }
        const Wide top = std::min<Wide>(graph_.bounds(exponent).high, 61);
        std::vector<Linear> powers{Linear::of(1)};
        for (Wide size = reach; std::ssize(powers) <= top && size <= valueLimit; size *= reach)
            powers.push_back(graph_.product(powers.back(), base));
        return graph_.element(exponent, powers);
    }

    TermGraph& graph_;
};

} // namespace

Truths lower(TermGraph& graph, const Expr& expr) {
    Truths parts = Lowering(graph).conjuncts(expr, true);
    std::erase(parts, TermGraph::always);
    sortUnique(parts);
    return parts;
}

} // namespace proofwalk
