// A term that may be undefined gets some harmless value there, and a guard that says when it is defined. The
// nearest truth-valued operator joins the guards below it to its own condition.
#include "core/formats/flatzinc/flattener.hpp"

#include "core/formats/flatzinc/decompose.hpp"
#include "core/model/operators.hpp"
#include "core/model/shapes.hpp"

#include <algorithm>

namespace proofwalk::flatzinc {
namespace {

using shapes::isAmount;

/// `difference` compared with 0.
struct Guard {
    Op comparison;
    Linear difference;
};

using Guards = std::vector<Guard>;

bool isConnective(Op op) {
    return op >= Op::Not && op <= Op::Xor;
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
        else if (const Expr global = withSharedTerms(expr, guards); !postWhole(global))
            require(decomposed(global, guards));
        for (const Guard& guard : guards)
            builder_.requireComparison(guard.comparison, guard.difference);
    }

private:
    std::vector<Literal> truths(const Exprs& exprs) {
        std::vector<Literal> literals;
        for (const Expr& expr : exprs)
            literals.push_back(truth(expr));
        return literals;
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
            parts.push_back(truth(decomposed(withSharedTerms(expr, guards), guards)));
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

    Expr withSharedTerms(const Expr& expr, Guards& guards) {
        Expr result{expr.op};
        for (const Expr& arg : expr.args)
            result.args.push_back(arg.op == Op::List ? withSharedTerms(arg, guards) : shared(arg, guards));
        return result;
    }

    Expr decomposed(const Expr& global, Guards& guards) {
        return decompose(global, [&](const Expr& term) { return shared(term, guards); });
    }

    /// Pumpkin's globals are used only in the plain cases, where their meaning is beyond doubt.
    bool postWhole(const Expr& global) {
        Guards none;
        if (global.op == Op::AllDifferent && global.args.size() > 1) {
            builder_.post("pumpkin_all_different(" + builder_.argument(numbers(global.args, none)) + ')');
            return true;
        }
        if (global.op != Op::NoOverlap && global.op != Op::Cumulative)
            return false;
        const Exprs& args = global.args;
        const bool cumulative = global.op == Op::Cumulative;
        if (!std::ranges::all_of(args[1].args, isAmount) ||
            variablesIn(args[0]).size() != args[0].args.size() ||
            (cumulative && !(isAmount(args[3]) && std::ranges::all_of(args[2].args, isAmount))))
            return false;
        std::vector<Linear> starts;
        std::vector<Linear> durations;
        std::vector<Linear> demands;
        Wide work = 0;
        Value horizon = 0;
        for (std::size_t i = 0; i < args[0].args.size(); ++i) {
            const Value duration = args[1].args[i].value;
            const Value demand = cumulative ? args[2].args[i].value : 1;
            if (cumulative ? demand > args[3].value : duration == 0)
                return false;
            if (duration == 0 || demand == 0)
                continue;
            starts.push_back(number(args[0].args[i], none));
            durations.push_back(Linear::of(duration));
            demands.push_back(Linear::of(demand));
            const Interval range = builder_.bounds(starts.back());
            horizon = std::max({horizon, -range.low, range.high});
            work += std::max(duration, demand);
        }
        within32Bits(horizon + work);
        if (starts.size() > 1) {
            const std::string tasks = builder_.argument(starts) + ',' + builder_.argument(durations);
            builder_.post(cumulative ? "pumpkin_cumulative(" + tasks + ',' + builder_.argument(demands) +
                                           ',' + std::to_string(within32Bits(args[3].value)) + ')'
                                     : "pumpkin_disjunctive_strict(" + tasks + ')');
        }
        for (std::size_t i = 0; args.size() == 5 && i < args[0].args.size(); ++i)
            require(make(Op::Equal, make(Op::Add, args[0].args[i], args[1].args[i]), args[4].args[i]));
        return true;
    }

    std::vector<Linear> numbers(const Exprs& terms, Guards& guards) {
        std::vector<Linear> values;
        for (const Expr& term : terms)
            values.push_back(number(term, guards));
        return values;
    }

    Linear number(const Expr& term, Guards& guards) {
        if (term.isConstant())
            return Linear::of(term.value);
        if (term.isVariable() && !builder_.isBoolean(term.var()))
            return Linear::variable(term.var());
        if (term.isVariable() || isTruthValued(term.op))
            return builder_.number(truth(term));
        if (term.op == Op::Element) {
            const std::vector<Linear> list = numbers(term.args[0].args, guards);
            return builder_.element(list,
                                    confined(number(term.args[1], guards), 0, std::ssize(list) - 1, guards));
        }
        if (term.op == Op::If) {
            const Linear taken = builder_.number(truth(term.args[0]));
            return builder_.element({number(term.args[2], guards), number(term.args[1], guards)}, taken);
        }
        return arithmetic(term.op, numbers(term.args, guards), guards);
    }

    Linear arithmetic(Op op, const std::vector<Linear>& args, Guards& guards) {
        Linear total = Linear::of(op == Op::Multiply ? 1 : 0);
        switch (op) {
        case Op::Add:
            for (const Linear& arg : args)
                total.add(arg);
            return total;
        case Op::Multiply:
            for (const Linear& arg : args)
                total = builder_.product(total, arg);
            return total;
        case Op::Subtract:
            return args.size() == 1 ? args[0].times(-1) : args[0].plus(args[1], -1);
        case Op::Abs:
            return builder_.absolute(args[0]);
        case Op::Div:
        case Op::Mod:
            return division(op, args[0], args[1], guards);
        case Op::Pow:
            return power(args[0], args[1], guards);
        default:
            return builder_.extremum(op, args);
        }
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
