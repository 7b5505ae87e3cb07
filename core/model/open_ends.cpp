// Ranges are computed up an expression and then pushed down it again, as in the HC4 algorithm of Benhamou,
// Goualard, Granvilliers and Puget. An operator that is not known here only yields less.
#include "core/model/open_ends.hpp"

#include "core/base/sorted.hpp"
#include "core/model/family.hpp"
#include "core/model/operators.hpp"
#include "core/model/span.hpp"
#include "core/model/validate.hpp"

#include <algorithm>
#include <deque>

namespace proofwalk {
namespace {

constexpr Wide infinity = Span::infinity;

/// The integers that some member of `factor` takes into `product`.
Span quotient(Span product, Span factor) {
    if (factor.holdsZero())
        return product.holdsZero() ? Span{} : Span{-product.reach(), product.reach()};
    if (factor.low < 0)
        return quotient(-product, -factor);
    return {product.low == -infinity ? -infinity
                                     : ceilDiv(product.low, product.low < 0 ? factor.low : factor.high),
            product.high == infinity ? infinity
                                     : floorDiv(product.high, product.high > 0 ? factor.low : factor.high)};
}

class Propagation {
public:
    explicit Propagation(const std::vector<Variable>& variables) : met_(variables.size()) {
        spans_.reserve(variables.size());
        for (const Variable& variable : variables)
            spans_.push_back({variable.openBelow ? -infinity : variable.domain.min(),
                              variable.openAbove ? infinity : variable.domain.max()});
    }

    /// False if the constraint cannot hold; nothing is then changed. Else lists the ends that moved.
    bool apply(const Expr& constraint, Atoms& bounds) {
        trail_.clear();
        const bool holds = require(constraint);
        if (!holds)
            undoTo(0);
        for (const auto& [var, before] : trail_) {
            if (spans_[var].low > before.low)
                bounds.push_back({var, Relation::AtLeast, static_cast<Value>(spans_[var].low)});
            if (spans_[var].high < before.high)
                bounds.push_back({var, Relation::AtMost, static_cast<Value>(spans_[var].high)});
        }
        sortUnique(bounds);
        return holds;
    }

    ImpliedRange rangeOf(VarId var) const {
        const auto finite = [](Wide end) {
            return magnitude(end) < infinity ? std::optional(static_cast<Value>(end)) : std::nullopt;
        };
        return {finite(spans_[var].low), finite(spans_[var].high), met_[var]};
    }

private:
    Span spanOf(const Expr& term) const {
        if (term.isConstant() || term.isVariable())
            return term.isConstant() ? Span{term.value, term.value} : spans_[term.var()];
        if (isTruthValued(term.op))
            return {0, 1};
        std::vector<Span> args;
        for (const Expr& arg : term.args) {
            for (const Expr& item : arg.op == Op::List ? std::span(arg.args) : std::span(&arg, 1))
                args.push_back(spanOf(item));
        }
        return proofwalk::spanOf(arithmeticOf(term.op), args);
    }

    bool narrowVariable(VarId var, Span wanted) {
        for (const Wide end : {wanted.low, wanted.high}) {
            if (magnitude(end) <= valueLimit)
                met_[var] = std::max(met_[var], static_cast<Value>(magnitude(end)));
        }
        const Span now{std::max(spans_[var].low, wanted.low), std::min(spans_[var].high, wanted.high)};
        if (now != spans_[var]) {
            trail_.emplace_back(var, spans_[var]);
            spans_[var] = now;
        }
        return !now.empty();
    }

    /// `invert` is given what all the other parts make together, and says what that leaves to the one.
    template <class Combine, class Invert>
    bool narrowParts(const std::vector<Expr>& parts, Span neutral, Combine combine, Invert invert) {
        std::vector<Span> after(parts.size() + 1, neutral);
        for (std::size_t i = parts.size(); i-- > 0;)
            after[i] = combine(spanOf(parts[i]), after[i + 1]);
        Span before = neutral;
        for (std::size_t i = 0; i < parts.size(); ++i) {
            if (!narrow(parts[i], invert(combine(before, after[i + 1]))))
                return false;
            before = combine(before, spanOf(parts[i]));
        }
        return true;
    }

    bool narrowEach(const std::vector<Expr>& terms, Span wanted) {
        return std::ranges::all_of(terms, [&](const Expr& term) { return narrow(term, wanted); });
    }

    /// The term is defined and lies in `wanted`.
    bool narrow(const Expr& term, Span wanted) {
        if (term.isVariable())
            return narrowVariable(term.var(), wanted);
        const std::vector<Expr>& args = term.args;
        const Span own = spanOf(term);
        if (std::max(own.low, wanted.low) > std::min(own.high, wanted.high))
            return false;
        switch (term.op) {
        case Op::Add:
            return narrowParts(
                args, {0, 0}, [](Span a, Span b) { return a + b; },
                [&](Span rest) { return wanted + -rest; });
        case Op::Multiply:
            // A square is no less than its root.
            if (args.size() == 2 && args[0] == args[1])
                return narrow(args[0], {-wanted.high, wanted.high});
            return narrowParts(
                args, {1, 1}, [](Span a, Span b) { return a * b; },
                [&](Span rest) { return quotient(wanted, rest); });
        case Op::Subtract:
            if (args.size() == 1)
                return narrow(args[0], -wanted);
            return narrow(args[0], wanted + spanOf(args[1])) && narrow(args[1], spanOf(args[0]) + -wanted);
        case Op::Min:
            return narrowEach(args, {wanted.low, infinity});
        case Op::Max:
            return narrowEach(args, {-infinity, wanted.high});
        case Op::Abs:
            return narrow(args[0], {-wanted.high, wanted.high});
        case Op::Div: {
            const Span divisor = spanOf(args[1]);
            return narrow(args[0], wanted * divisor + Span{-divisor.reach(), divisor.reach()});
        }
        case Op::Element:
            return narrow(args[1], {0, std::ssize(args[0].args) - 1});
        default:
            return !isTruthValued(term.op) || wanted.low < 1 || require(term);
        }
    }

    bool requireOrder(const Expr& lesser, const Expr& greater, Wide gap) {
        return narrow(lesser, Span::rounded(-infinity, spanOf(greater).high - gap)) &&
               narrow(greater, Span::rounded(spanOf(lesser).low + gap, infinity));
    }

    bool requireComparison(Op op, const Expr& left, const Expr& right) {
        const auto [less, equal, greater] = Comparator::of(op);
        if (less == greater)
            return !equal || (narrow(left, spanOf(right)) && narrow(right, spanOf(left)));
        return requireOrder(less ? left : right, less ? right : left, equal ? 0 : 1);
    }

    /// A variable keeps what any option that may hold leaves to it.
    bool requireAny(const std::vector<Expr>& options) {
        std::optional<std::map<VarId, Span>> common;
        const std::size_t start = trail_.size();
        for (const Expr& option : options) {
            if (require(option)) {
                std::map<VarId, Span> own;
                for (std::size_t i = start; i < trail_.size(); ++i) {
                    const VarId var = trail_[i].first;
                    if (!common || common->contains(var))
                        own[var] = common ? spans_[var].hull(common->at(var)) : spans_[var];
                }
                common = std::move(own);
            }
            undoTo(start);
        }
        return common && std::ranges::all_of(*common, [&](const auto& entry) {
                   return narrowVariable(entry.first, entry.second);
               });
    }

    bool require(const Expr& truth) {
        const std::vector<Expr>& args = truth.args;
        if (isComparison(truth.op))
            return requireComparison(truth.op, args[0], args[1]);
        if (const std::optional<Op> link = chainComparison(truth.op)) {
            for (std::size_t i = 1; i < args.size(); ++i) {
                if (!requireComparison(*link, args[i - 1], args[i]))
                    return false;
            }
            return true;
        }
        if (const Family* family = familyOf(truth); family != nullptr && family->bounds != nullptr)
            return std::ranges::all_of(family->bounds(truth), [&](const auto& entry) {
                return narrow(*entry.first, Span::of(entry.second));
            });
        if (truth.op == Op::In)
            return !args[1].args.empty() && narrow(args[0], Span::of(valuesIn(args[1])));
        if (truth.op == Op::Or)
            return requireAny(args);
        return truth.op != Op::And ||
               std::ranges::all_of(args, [&](const Expr& part) { return require(part); });
    }

    void undoTo(std::size_t size) {
        for (; trail_.size() > size; trail_.pop_back())
            spans_[trail_.back().first] = trail_.back().second;
    }

    std::vector<Span> spans_;
    std::vector<Value> met_;
    std::vector<std::pair<VarId, Span>> trail_;
};

/// The least of 100, 1000 and so on that exceeds the number, as far as there is room.
Value roundedAbove(Value number) {
    Value round = 100;
    while (round <= number && round <= valueLimit / 10)
        round *= 10;
    return round > number ? round : valueLimit;
}

void reachOut(Variable& variable, Value reach) {
    const Domain& old = variable.domain;
    variable.domain = Domain(variable.openBelow ? -reach : old.min(), variable.openAbove ? reach : old.max());
}

Value reachOf(const Variable& variable) {
    return std::max(variable.openBelow ? -variable.domain.min() : 0,
                    variable.openAbove ? variable.domain.max() : 0);
}

/// Whether it could draw the ends in without passing a bound that is implied.
bool drawIn(Variable& variable, const ImpliedRange& range) {
    const auto size = [](const std::optional<Value>& end) {
        return static_cast<Value>(magnitude(end.value_or(0)));
    };
    const Value needed = roundedAbove(std::max(size(range.low), size(range.high)));
    const Value reach = std::max(needed, reachOf(variable) / 10);
    if (reach >= reachOf(variable))
        return false;
    reachOut(variable, reach);
    return true;
}

} // namespace

bool ImpliedBounds::confines(VarId var, const Domain& domain) const {
    const ImpliedRange& range = ranges[var];
    return contradictory ||
           (range.low && *range.low >= domain.min() && range.high && *range.high <= domain.max());
}

std::vector<const Expr*> expressionsOf(const Model& model, const std::vector<ConstraintId>& constraints) {
    return transformed(constraints, [&](ConstraintId id) { return &model.constraints[id].expr; });
}

std::vector<const Expr*> expressionsOf(const Model& model) {
    return expressionsOf(model, firstIndices(model.constraints.size()));
}

ImpliedBounds impliedBounds(const std::vector<Variable>& variables, std::span<const Expr* const> constraints,
                            bool ofAll) {
    // Bounds can creep for ever, as for `x < y` and `y < x` from 0 up, so each variable wakes its constraints
    // only so often.
    constexpr std::size_t mostWakings = 16;
    std::vector<std::vector<std::size_t>> watchers(variables.size());
    std::vector<bool> waiting(constraints.size());
    std::deque<std::size_t> queue;
    for (std::size_t i = 0; i < constraints.size(); ++i) {
        for (const VarId var : variablesIn(*constraints[i])) {
            if (ofAll || variables[var].isOpen()) {
                watchers[var].push_back(i);
                waiting[i] = true;
            }
        }
        if (waiting[i])
            queue.push_back(i);
    }
    Propagation propagation(variables);
    ImpliedBounds result;
    std::vector<std::size_t> wakings(variables.size());
    for (; !queue.empty(); queue.pop_front()) {
        Atoms bounds;
        waiting[queue.front()] = false;
        // Going on after a contradiction lets every constraint tell how large its values get.
        result.contradictory =
            !propagation.apply(*constraints[queue.front()], bounds) || result.contradictory;
        for (const Atom& bound : bounds) {
            if (++wakings[bound.var] > mostWakings)
                continue;
            for (const std::size_t watcher : watchers[bound.var]) {
                if (!waiting[watcher])
                    queue.push_back(watcher);
                waiting[watcher] = true;
            }
        }
        if (!bounds.empty())
            result.narrowings.push_back({queue.front(), std::move(bounds)});
    }
    result.ranges =
        transformed(firstIndices(variables.size()), [&](VarId var) { return propagation.rangeOf(var); });
    return result;
}

void placeOpenEnds(std::vector<Variable>& variables, std::span<const Expr* const> constraints,
                   std::span<const Expr* const> terms) {
    if (std::ranges::none_of(variables, &Variable::isOpen))
        return;
    const ImpliedBounds implied = impliedBounds(variables, constraints);
    for (std::size_t var = 0; var < variables.size(); ++var) {
        const Value met = implied.ranges[var].largestMet;
        if (variables[var].isOpen() && met >= reachOf(variables[var]))
            reachOut(variables[var], roundedAbove(met));
    }
    for (const std::span<const Expr* const> list : {constraints, terms}) {
        for (const Expr* expr : list) {
            for (bool drawn = true; drawn && !boundsOf(*expr, variables);) {
                drawn = false;
                for (const VarId var : variablesIn(*expr))
                    drawn = drawIn(variables[var], implied.ranges[var]) || drawn;
            }
        }
    }
}

} // namespace proofwalk
