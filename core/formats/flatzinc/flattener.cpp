// A term that may be undefined gets some harmless value there, and a guard that says when it is defined. The
// nearest truth-valued operator joins the guards below it to its own condition.
#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/formats/flatzinc/builder.hpp"
#include "core/formats/flatzinc/phrasing.hpp"
#include "core/model/family.hpp"
#include "core/model/operators.hpp"

#include <algorithm>

namespace proofwalk::flatzinc {
namespace {

/// `difference` compared with 0.
struct Guard {
    Op comparison;
    Linear difference;
};

using Guards = std::vector<Guard>;

/// Pumpkin folds `set_in` into the domain and never cites it, so the gaps are ruled out one by one.
Expr oneOf(const Expr& term, const Domain& allowed) {
    if (allowed.empty() || allowed.fixed())
        return allowed.empty() ? Expr::constant(0) : make(Op::Equal, term, Expr::constant(allowed.min()));
    Exprs parts{make(Op::GreaterEqual, term, Expr::constant(allowed.min())),
                make(Op::LessEqual, term, Expr::constant(allowed.max()))};
    constexpr Value widestListedGap = 16;
    for (const Interval& gap : Domain(allowed.min(), allowed.max()).without(allowed).intervals()) {
        if (gap.high - gap.low >= widestListedGap) {
            parts.push_back(anyOf({make(Op::Less, term, Expr::constant(gap.low)),
                                   make(Op::Greater, term, Expr::constant(gap.high))}));
            continue;
        }
        for (Value value = gap.low; value <= gap.high; ++value)
            parts.push_back(make(Op::NotEqual, term, Expr::constant(value)));
    }
    return allOf(std::move(parts));
}

class Flattener {
public:
    explicit Flattener(Builder& builder) : builder_(builder) {}

    void require(const Expr& expr) {
        if (expr.op == Op::And) {
            for (const Expr& part : expr.args)
                require(part);
            return;
        }
        if (isConnective(expr.op) || !isTruthValued(expr.op)) {
            builder_.requireAny(expr.op == Op::Or || expr.op == Op::Implies ? options(expr)
                                                                            : std::vector{truth(expr)});
            return;
        }
        Guards guards;
        if (isComparison(expr.op))
            guards.push_back(comparison(expr, guards));
        else
            Parts(*this, guards).requireWhole(expr);
        for (const Guard& guard : guards)
            builder_.requireComparison(guard.comparison, guard.difference);
    }

private:
    std::vector<Literal> truths(const Exprs& exprs) {
        return transformed(exprs, [&](const Expr& expr) { return truth(expr); });
    }

    /// Of an `or` or an `implies`.
    std::vector<Literal> options(const Expr& expr) {
        std::vector<Literal> literals = truths(expr.args);
        if (expr.op == Op::Implies)
            literals[0] = !literals[0];
        return literals;
    }

    Literal connective(const Expr& expr) {
        if (expr.op == Op::Not)
            return !truth(expr.args[0]);
        if (expr.op != Op::Xor)
            return expr.op == Op::And ? builder_.all(truths(expr.args)) : builder_.any(options(expr));
        Literal odd = Literal::of(false);
        for (const Literal& literal : truths(expr.args))
            odd = !builder_.same(odd, literal);
        return odd;
    }

    Literal truth(const Expr& expr) {
        if (expr.isConstant())
            return Literal::of(expr.value != 0);
        if (expr.isVariable() && builder_.isBoolean(expr.var()))
            return {expr.var()};
        if (isConnective(expr.op))
            return connective(expr);
        Guards guards;
        std::vector<Literal> parts;
        if (isComparison(expr.op))
            guards.push_back(comparison(expr, guards));
        else if (isTruthValued(expr.op))
            parts.push_back(truth(Parts(*this, guards).decomposed(expr)));
        else
            guards.push_back({Op::NotEqual, number(expr, guards)});
        for (const Guard& guard : guards)
            parts.push_back(builder_.compare(guard.comparison, guard.difference));
        return builder_.all(parts);
    }

    Guard comparison(const Expr& expr, Guards& guards) {
        const std::vector<Linear> sides = numbers(expr.args, guards);
        return {expr.op, sides[0].plus(sides[1], -1)};
    }

    Expr shared(const Expr& term, Guards& guards) {
        if (term.isConstant() || term.isVariable())
            return term;
        if (isTruthValued(term.op)) {
            const Literal literal = truth(term);
            const Expr plain = literal.var ? Expr::variable(*literal.var) : Expr::constant(1);
            return literal.negated ? negation(plain) : plain;
        }
        const Linear leaf = builder_.single(number(term, guards));
        return leaf.isConstant() ? Expr::constant(leaf.constant)
                                 : Expr::variable(leaf.weights.begin()->first);
    }

    /// Writes `in` or a global constraint.
    class Parts : public Decomposition {
    public:
        Parts(Flattener& flattener, Guards& guards) : flattener_(flattener), guards_(guards) {}

        void require(const Expr& part) override { parts_.push_back(part); }
        Expr share(const Expr& term) override { return flattener_.shared(term, guards_); }

        Expr decomposed(const Expr& expr) { return ofShared(withSharedTerms(expr)); }

        void requireWhole(const Expr& expr) {
            const Expr call = withSharedTerms(expr);
            const Family* family = familyOf(call);
            const std::optional<SolverCall> item =
                family != nullptr && family->solverCall != nullptr ? family->solverCall(call) : std::nullopt;
            item ? flattener_.post(*item) : flattener_.require(ofShared(call));
        }

    private:
        Expr ofShared(const Expr& call) {
            if (call.op == Op::In)
                return oneOf(call.args[0], valuesIn(call.args[1]));
            constexpr std::size_t mostPaired = 1000;
            if (familyOf(call.op).pairwise && termCount(call) > mostPaired)
                throw Unwritable("would have to be written for each pair of its " +
                                 std::to_string(termCount(call)) + " terms, and the limit is " +
                                 std::to_string(mostPaired) + " terms");
            familyOf(call.op).decompose(call, *this);
            return allOf(std::move(parts_));
        }

        Flattener& flattener_;
        Guards& guards_;
        Exprs parts_;
    };

    void post(const SolverCall& item) {
        Guards none;
        for (const Linear& term : numbers(item.args[0].args, none)) {
            const Interval range = builder_.bounds(term);
            within32Bits(std::max(-range.low, range.high) + item.headroom);
        }
        Phrases args;
        for (std::size_t i = 0; !item.predicate.empty() && i < item.args.size(); ++i)
            args.push_back(item.args[i].op == Op::List ? builder_.argument(numbers(item.args[i].args, none))
                                                       : std::to_string(within32Bits(item.args[i].value)));
        if (!item.predicate.empty())
            builder_.post(std::string(item.predicate) + '(' + joined(args, ",") + ')');
        for (const Expr& part : item.rest)
            require(part);
    }

    std::vector<Linear> numbers(const Exprs& terms, Guards& guards) {
        return transformed(terms, [&](const Expr& term) { return number(term, guards); });
    }

    Linear number(const Expr& term, Guards& guards) {
        if (term.isConstant())
            return Linear::of(term.value);
        if (term.isVariable() && !builder_.isBoolean(term.var()))
            return Linear::variable(term.var());
        if (term.isVariable() || isTruthValued(term.op))
            return builder_.number(truth(term));
        return arithmetic(term, guards);
    }

    Linear arithmetic(const Expr& term, Guards& guards) {
        const Op op = term.op;
        const std::vector<Linear> args =
            op == Op::If ? std::vector<Linear>()
                         : numbers(op == Op::Element ? term.args[0].args : term.args, guards);
        Linear total = Linear::of(op == Op::Multiply ? 1 : 0);
        switch (arithmeticOf(op)) {
        case Arithmetic::Add:
            for (const Linear& arg : args)
                total.add(arg);
            return total;
        case Arithmetic::Multiply:
            for (const Linear& arg : args)
                total = builder_.product(total, arg);
            return total;
        case Arithmetic::Subtract:
            return args.size() == 1 ? args[0].times(-1) : args[0].plus(args[1], -1);
        case Arithmetic::Abs:
            return builder_.absolute(args[0]);
        case Arithmetic::Div:
        case Arithmetic::Mod:
            return division(op, args[0], args[1], guards);
        case Arithmetic::Pow:
            return power(args[0], args[1], guards);
        case Arithmetic::Min:
        case Arithmetic::Max:
            return builder_.extremum(op, args);
        case Arithmetic::Element:
            return builder_.element(args,
                                    confined(number(term.args[1], guards), 0, std::ssize(args) - 1, guards));
        case Arithmetic::If: {
            const Linear taken = builder_.number(truth(term.args[0]));
            return builder_.element({number(term.args[2], guards), number(term.args[1], guards)}, taken);
        }
        }
        noSuchCase();
    }

    Linear atLeast(const Linear& term, Value least) {
        return builder_.bounds(term).low >= least ? term
                                                  : builder_.extremum(Op::Max, {term, Linear::of(least)});
    }

    /// The nearest value in the range, with guards that it is the term's own.
    Linear confined(const Linear& term, Value low, Value high, Guards& guards) {
        const Interval range = builder_.bounds(term);
        if (range.low < low)
            guards.push_back({Op::GreaterEqual, term.plus(Linear::of(-low))});
        Linear raised = atLeast(term, low);
        if (range.high <= high)
            return raised;
        guards.push_back({Op::LessEqual, term.plus(Linear::of(-high))});
        return builder_.extremum(Op::Min, {raised, Linear::of(high)});
    }

    /// Pumpkin has no remainder, and refuses a divisor whose domain holds 0, so the sign is handled apart.
    Linear division(Op op, const Linear& dividend, const Linear& divisor, Guards& guards) {
        const Interval range = builder_.bounds(divisor);
        if (range.low <= 0 && range.high >= 0)
            guards.push_back({Op::NotEqual, divisor});
        const Linear size = atLeast(builder_.absolute(divisor), 1);
        Linear quotient = builder_.quotient(dividend, size);
        if (op == Op::Mod) {
            const Interval top = builder_.bounds(dividend);
            const Value most = builder_.bounds(size).high - 1;
            return builder_.single(
                dividend.plus(builder_.product(quotient, size), -1),
                {std::clamp<Value>(top.low, -most, 0), std::clamp<Value>(top.high, 0, most)});
        }
        if (range.low >= 0 || range.high <= 0)
            return quotient.times(range.low >= 0 ? 1 : -1);
        return builder_.element({quotient, quotient.times(-1)},
                                builder_.number(builder_.compare(Op::Less, divisor)));
    }

    Linear power(const Linear& base, const Linear& exponent, Guards& guards) {
        Linear times = confined(exponent, 0, std::max<Value>(builder_.bounds(exponent).high, 0), guards);
        const Interval range = builder_.bounds(base);
        if (range.low >= -1 && range.high <= 1 && builder_.bounds(times).high > 2) {
            // These bases repeat, so any exponent from 1 up acts as 1 or 2.
            const Linear positive = builder_.number(builder_.compare(Op::Greater, times));
            const Linear odd = division(Op::Mod, times, Linear::of(2), guards);
            times = builder_.single(positive.times(2).plus(odd, -1), {0, 2});
        }
        // Any other base leaves 32 bits, which throws, long before this list is long.
        std::vector<Linear> powers{Linear::of(1)};
        while (std::ssize(powers) <= builder_.bounds(times).high)
            powers.push_back(builder_.product(powers.back(), base));
        return builder_.element(powers, times);
    }

    Builder& builder_;
};

} // namespace

void writeConstraint(const Expr& constraint, Builder& builder) {
    Flattener(builder).require(constraint);
}

} // namespace proofwalk::flatzinc
