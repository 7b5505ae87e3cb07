// Partial operators get a harmless stand-in value where they are undefined, and hand up the condition under
// which they are defined. The nearest truth-valued operator adds those conditions to its own.
#include "core/solve/terms/lowering.hpp"

#include "core/base/sorted.hpp"
#include "core/model/operators.hpp"

#include <span>

namespace proofwalk {
namespace {

class Lowering {
public:
    Lowering(TermGraph& graph, std::vector<Linear> shared) : graph_(graph), shared_(std::move(shared)) {}

    /// Adds conditions that all hold exactly when `expr` does. Unless it is `required`, they can be negated.
    void addConjuncts(const Expr& expr, bool required, Truths& parts) {
        const std::vector<Expr>& args = expr.args;
        switch (categoryOf(expr.op)) {
        case Category::Constant:
        case Category::Variable:
        case Category::List:
        case Category::Arithmetic:
            return parts.push_back(!graph_.equal(number(expr, parts), {}));
        case Category::Comparison: {
            const Linear left = number(args[0], parts);
            return parts.push_back(compare(Comparator::of(expr.op), left, number(args[1], parts)));
        }
        case Category::In:
            return parts.push_back(graph_.member(number(args[0], parts), valuesIn(args[1])));
        case Category::Not:
            return parts.push_back(!truth(args[0]));
        case Category::Implies: {
            const Truth condition = truth(args[0]);
            return parts.push_back(graph_.any({!condition, truth(args[1])}));
        }
        case Category::And:
            for (const Expr& arg : args)
                addConjuncts(arg, required, parts);
            return;
        case Category::Or:
            return parts.push_back(graph_.any(truths(args)));
        case Category::Xor:
            return parts.push_back(parity(truths(args)));
        case Category::Global:
            return Parts(*this, required, parts).add(expr);
        }
    }

private:
    /// Lowers what a family makes of one call.
    class Parts : public Posting {
    public:
        Parts(Lowering& lowering, bool required, Truths& parts)
            : lowering_(lowering), graph_(lowering.graph_), required_(required), parts_(parts) {
            longestChain = 500;
        }

        void add(const Expr& call) {
            const Family& family = familyOf(call.op);
            const Expr shared = withSharedTerms(call);
            required_&& family.post != nullptr ? family.post(shared, *this) : family.decompose(shared, *this);
        }

        void require(const Expr& part) override { lowering_.addConjuncts(part, required_, parts_); }

        Expr share(const Expr& term) override {
            Linear value = lowering_.number(term, parts_);
            if (value.terms.empty())
                return Expr::constant(saturate(value.constant));
            if (term.isVariable())
                return term;
            lowering_.shared_.push_back(std::move(value));
            return Expr::variable(-static_cast<VarId>(lowering_.shared_.size()));
        }

        Interval bounds(const Expr& term) override {
            const WideBounds range = graph_.bounds(lowering_.number(term, parts_));
            return {saturate(range.low), saturate(range.high)};
        }

        void confine(const Expr& term, const Domain& values) override {
            parts_.push_back(graph_.member(lowering_.number(term, parts_), values));
        }

        void propagate(Op op, const std::vector<Expr>& terms, std::vector<Wide> weights,
                       Wide constant) override {
            parts_.push_back(
                graph_.global(kindOf(op), lowering_.numbers(terms, parts_), std::move(weights), constant));
        }

    private:
        Lowering& lowering_;
        TermGraph& graph_;
        bool required_;
        Truths& parts_;
    };

    Truth truth(const Expr& expr) {
        Truths parts;
        addConjuncts(expr, false, parts);
        return parts.size() == 1 ? parts[0] : graph_.all(std::move(parts));
    }

    Truths truths(const std::vector<Expr>& exprs) {
        return transformed(exprs, [this](const Expr& expr) { return truth(expr); });
    }

    /// A balanced tree, so that a long list does not become a deep term.
    Truth parity(std::span<const Truth> args) {
        if (args.size() <= 1)
            return args.empty() ? TermGraph::never : args[0];
        const Truth left = parity(args.first(args.size() / 2));
        const Truth right = parity(args.subspan(args.size() / 2));
        return !graph_.equal(graph_.linearOf(left), graph_.linearOf(right));
    }

    Truth compare(Comparator comparison, const Linear& left, const Linear& right) {
        if (comparison.greater)
            return !compare(comparison.negated(), left, right);
        if (!comparison.less)
            return graph_.equal(left, right);
        return comparison.equal ? graph_.atMost(left, right) : graph_.less(left, right);
    }

    std::vector<Linear> numbers(std::span<const Expr> terms, Truths& defined) {
        return transformed(terms, [&](const Expr& term) { return number(term, defined); });
    }

    Linear number(const Expr& expr, Truths& defined) {
        if (expr.isConstant())
            return Linear::of(expr.value);
        if (expr.isVariable())
            return expr.var() < 0 ? shared_[-expr.var() - 1] : graph_.variable(expr.var());
        return isTruthValued(expr.op) ? graph_.linearOf(truth(expr)) : arithmetic(expr, defined);
    }

    Linear arithmetic(const Expr& expr, Truths& defined) {
        const std::vector<Expr>& args = expr.args;
        const Truth condition = expr.op == Op::If ? truth(args[0]) : TermGraph::always;
        const std::vector<Linear> list =
            expr.op == Op::Element ? numbers(args[0].args, defined) : std::vector<Linear>();
        std::vector<Linear> a =
            numbers(std::span(args).subspan(expr.op == Op::If || expr.op == Op::Element ? 1 : 0), defined);
        Linear result;
        switch (arithmeticOf(expr.op)) {
        case Arithmetic::Add:
            for (const Linear& term : a)
                result += term;
            return result;
        case Arithmetic::Subtract:
            return a.size() == 1 ? -a[0] : a[0] - a[1];
        case Arithmetic::Multiply:
            // A choice between a term and 0 needs no multiplier.
            if (a.size() == 2 && isTruthValued(args[1].op) && !isTruthValued(args[0].op) &&
                !a[0].terms.empty())
                return graph_.choose(!graph_.equal(a[1], {}), a[0], {});
            result = Linear::of(1);
            for (const Linear& factor : a)
                result = graph_.product(result, factor);
            return result;
        case Arithmetic::Min:
            for (Linear& term : a)
                term = -term;
            return -graph_.max(a);
        case Arithmetic::Max:
            return graph_.max(a);
        case Arithmetic::Div:
        case Arithmetic::Mod:
            defined.push_back(!graph_.equal(a[1], {}));
            return division(expr.op, a[0], a[1]);
        case Arithmetic::Abs:
            return graph_.abs(a[0]);
        case Arithmetic::Pow:
            defined.push_back(graph_.atMost({}, a[1]));
            return power(a[0], a[1]);
        case Arithmetic::Element:
            defined.push_back(graph_.member(a[0], Domain(0, std::ssize(list) - 1)));
            return graph_.element(a[0], list);
        case Arithmetic::If:
            return graph_.choose(condition, a[0], a[1]);
        }
        noSuchCase();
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
    /// The terms that stand as variables -1, -2 and so on.
    std::vector<Linear> shared_;
};

} // namespace

Truths lower(TermGraph& graph, const Expr& expr, bool required, std::vector<Linear> shared) {
    Truths parts;
    Lowering(graph, std::move(shared)).addConjuncts(expr, required, parts);
    std::erase(parts, TermGraph::always);
    sortUnique(parts);
    return parts;
}

} // namespace proofwalk
