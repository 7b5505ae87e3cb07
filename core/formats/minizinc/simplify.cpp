#include "core/formats/minizinc/simplify.hpp"

#include "core/base/sorted.hpp"
#include "core/model/builtins.hpp"
#include "core/model/evaluate.hpp"
#include "core/model/operators.hpp"
#include "core/model/shapes.hpp"
#include "core/model/validate.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

namespace proofwalk::minizinc {
namespace {

using namespace flatzinc;

bool isArithmetic(const Expr& expr) {
    return expr.op == Op::Add || expr.op == Op::Subtract ||
           (expr.op == Op::Multiply && expr.args.size() == 2 && expr.args[0].isConstant());
}

/// A weighted sum of any terms, in the order in which they came.
class Summands {
public:
    void add(const Expr& term, Wide weight) {
        fits_ = fits_ && magnitude(weight) <= valueLimit && magnitude(constant_) <= valueLimit;
        if (!fits_)
            return;
        if (term.isConstant()) {
            constant_ += weight * term.value;
        } else if (!isArithmetic(term)) {
            const std::size_t at = term.isVariable()
                                       ? places_.try_emplace(term.var(), terms_.size()).first->second
                                       : terms_.size();
            if (at == terms_.size())
                terms_.push_back({0, term});
            terms_[at].weight = saturate(terms_[at].weight + weight);
            // A term that may be undefined must not vanish.
            fits_ = magnitude(terms_[at].weight) <= valueLimit && (weight != 0 || term.isVariable());
        } else if (term.op == Op::Multiply) {
            add(term.args[1], weight * term.args[0].value);
        } else {
            for (const Expr& arg : term.args)
                add(arg, term.op == Op::Subtract && &arg == &term.args.back() ? -weight : weight);
        }
    }

    bool fits() const { return fits_ && magnitude(constant_) <= valueLimit; }
    Expr sum() const { return linearSum(terms_, static_cast<Value>(constant_)); }
    Expr comparedWithZero(Op op) const {
        return linearComparison(op, terms_, static_cast<Value>(-constant_));
    }

private:
    std::vector<Weighted> terms_;
    std::unordered_map<VarId, std::size_t> places_;
    Wide constant_ = 0;
    bool fits_ = true;
};

/// Takes the branch of each conditional that the other parts of a conjunction decide. Where they fail, so
/// does the conjunction, whatever becomes of the term.
bool takeKnownBranches(Expr& expr, const Exprs& known) {
    const auto isKnown = [&](const Expr& truth) {
        return std::ranges::all_of(conjunctsOf(truth), [&](const Expr& part) {
            return std::ranges::find(known, part) != known.end();
        });
    };
    bool changed = false;
    for (Expr& arg : expr.args)
        changed = takeKnownBranches(arg, known) || changed;
    if (expr.op != Op::If || mayBeUndefined(expr.args[1]) || mayBeUndefined(expr.args[2]))
        return changed;
    const bool first = isKnown(expr.args[0]);
    if (!first && !isKnown(negation(expr.args[0])))
        return changed;
    expr = Expr(std::move(expr.args[first ? 1 : 2]));
    return true;
}

bool hasConditional(const Expr& expr) {
    return expr.op == Op::If || std::ranges::any_of(expr.args, hasConditional);
}

/// Whether it does nothing with its one variable but compare it with numbers, which are then listed.
bool onlyCompares(const Expr& expr, std::vector<Value>& numbers) {
    if (expr.isConstant())
        numbers.push_back(expr.value);
    const bool compares = expr.args.empty() || isComparison(expr.op) || expr.op == Op::If ||
                          (isConnective(expr.op) && expr.op != Op::Xor);
    return compares &&
           std::ranges::all_of(expr.args, [&](const Expr& arg) { return onlyCompares(arg, numbers); });
}

} // namespace

Exprs conjunctsOf(Expr truth) {
    if (truth.op == Op::And)
        return std::move(truth.args);
    Exprs alone;
    alone.push_back(std::move(truth));
    return alone;
}

bool Simplifier::isTruth(const Expr& expr) const {
    return expr.isVariable() ? variables_[expr.var()].boolean : isTruthValued(expr.op);
}

Expr Simplifier::tidied(const Expr& expr) const {
    if (expr.isVariable() || expr.isConstant())
        return expr;
    Exprs args = transformed(expr.args, [&](const Expr& arg) { return tidied(arg); });
    return expr.op == Op::List ? Expr::list(std::move(args)) : folded(Expr::call(expr.op, std::move(args)));
}

Expr Simplifier::folded(Expr expr) const {
    if (std::ranges::all_of(expr.args, &Expr::isConstant) && boundsOf(expr, variables_)) {
        if (const std::optional<Value> value = evaluate(expr, scratch_))
            return Expr::constant(*value);
    }
    if (isComparison(expr.op))
        return foldedComparison(std::move(expr));
    if (isArithmetic(expr)) {
        Summands summands;
        summands.add(expr, 1);
        return summands.fits() ? summands.sum() : expr;
    }
    switch (expr.op) {
    case Op::And:
    case Op::Or: {
        const Op op = expr.op;
        expr = (op == Op::And ? allOf : anyOf)(std::move(expr.args));
        if (expr.op != op || !hasConditional(expr))
            return expr;
        Exprs known = expr.args;
        std::erase_if(known, hasConditional);
        // A part of a disjunction matters only where the others fail.
        if (op == Op::Or)
            std::ranges::transform(known, known.begin(), negation);
        return takeKnownBranches(expr, known) ? tidied(expr) : expr;
    }
    case Op::Xor:
        if (expr.args.size() == 2 && expr.args[0].isConstant())
            std::swap(expr.args[0], expr.args[1]);
        if (expr.args.size() != 2 || !expr.args[1].isConstant() || !isTruth(expr.args[0]))
            return expr;
        return expr.args[1].value != 0 ? negation(std::move(expr.args[0])) : std::move(expr.args[0]);
    case Op::Not:
        return negation(std::move(expr.args[0]));
    case Op::If:
        return expr.args[0].isConstant() && !mayBeUndefined(expr) ? expr.args[expr.args[0].value != 0 ? 1 : 2]
                                                                  : expr;
    case Op::Element:
        return foldedElement(std::move(expr));
    default:
        return expr;
    }
}

Expr Simplifier::foldedComparison(Expr expr) const {
    const Comparator comparator = Comparator::of(expr.op);
    for (const int side : {0, 1}) {
        const Expr& fixed = expr.args[side];
        if (!fixed.isConstant() || !isTruth(expr.args[1 - side]))
            continue;
        Expr truth = std::move(expr.args[1 - side]);
        const Comparator toFixed = side == 0 ? comparator.mirrored() : comparator;
        const bool ifTrue = toFixed.holds(1, fixed.value);
        if (ifTrue == toFixed.holds(0, fixed.value))
            return Expr::constant(ifTrue ? 1 : 0);
        return ifTrue ? truth : negation(std::move(truth));
    }
    if (expr.args[0] == expr.args[1] && (isTruth(expr.args[0]) || !mayBeUndefined(expr.args[0])))
        return Expr::constant(comparator.equal ? 1 : 0);
    if (!expr.args[0].isConstant() && std::ranges::none_of(expr.args, isArithmetic))
        return expr;
    Summands summands;
    summands.add(expr.args[0], 1);
    summands.add(expr.args[1], -1);
    if (!summands.fits())
        return expr;
    expr = summands.comparedWithZero(expr.op);
    if (std::ranges::all_of(expr.args, &Expr::isConstant))
        return Expr::constant(holds(expr, scratch_) ? 1 : 0);
    // People write `total = a + b`, not the reverse.
    if (expr.op == Op::Equal && expr.args[1].isVariable() && !expr.args[0].isVariable())
        std::swap(expr.args[0], expr.args[1]);
    return expr;
}

/// A row or column of a matrix comes as the whole matrix with a stride.
Expr Simplifier::foldedElement(Expr expr) const {
    const Exprs& items = expr.args[0].args;
    const std::optional<shapes::Sum> index = shapes::asSum(expr.args[1]);
    const std::optional<Interval> reach = boundsOf(expr.args[1], variables_);
    if (!index || index->weights.size() != 1 || !reach || reach->low < 0 ||
        reach->high >= std::ssize(items) || mayBeUndefined(expr.args[0]))
        return expr;
    const auto [var, stride] = *index->weights.begin();
    const Domain& domain = variables_[var].domain;
    Exprs reached;
    reached.reserve(domain.max() - domain.min() + 1);
    for (Value value = domain.min(); value <= domain.max(); ++value)
        reached.push_back(items[static_cast<std::size_t>(stride * value + index->constant)]);
    return make(Op::Element, Expr::list(std::move(reached)), plus(Expr::variable(var), -domain.min()));
}

/// `(if t = 0 then 1 else t) != 0`, which the compiler states of a divisor that it has made safe.
bool Simplifier::isSafeDivisor(const Expr& truth) const {
    const Expr zero = Expr::constant(0);
    if (truth.op != Op::NotEqual || truth.args[0].op != Op::If || truth.args[1] != zero)
        return false;
    const Exprs& choice = truth.args[0].args;
    return choice[1] == Expr::constant(1) && !mayBeUndefined(choice[2]) &&
           choice[0] == tidied(make(Op::Equal, choice[2], zero));
}

bool Simplifier::alwaysHolds(const Expr& truth) const {
    if (isSafeDivisor(truth) || (truth.op == Op::GreaterEqual && truth.args[0].op == Op::Abs &&
                                 truth.args[1] == Expr::constant(0) && !mayBeUndefined(truth)))
        return true;
    constexpr Wide mostTried = 512;
    const std::vector<VarId> vars = variablesIn(truth);
    if (std::vector<Value> numbers{0, 1};
        vars.size() == 1 && variables_[vars[0]].domain.size() > mostTried && onlyCompares(truth, numbers)) {
        // Between two of the numbers nothing changes.
        const Domain& domain = variables_[vars[0]].domain;
        return numbers.size() <= mostTried && std::ranges::all_of(numbers, [&](Value number) {
                   return std::ranges::all_of(std::array{number - 1, number, number + 1}, [&](Value near) {
                       scratch_[vars[0]] = domain.next(std::min(near, domain.max()));
                       const bool above = holds(truth, scratch_);
                       scratch_[vars[0]] = domain.previous(std::max(near, domain.min()));
                       return above && holds(truth, scratch_);
                   });
               });
    }
    Wide count = 1;
    for (const VarId var : vars) {
        count *= variables_[var].domain.size();
        if (count > mostTried)
            return false;
        scratch_[var] = variables_[var].domain.min();
    }
    if (!boundsOf(truth, variables_))
        return false;
    for (; count > 0 && holds(truth, scratch_); --count) {
        for (const VarId var : vars) {
            const Domain& domain = variables_[var].domain;
            const bool wraps = scratch_[var] == domain.max();
            scratch_[var] = wraps ? domain.min() : domain.next(scratch_[var] + 1);
            if (!wraps)
                break;
        }
    }
    return count == 0;
}

Expr Simplifier::staysIn(const Expr& term, const Domain& domain) const {
    const Interval bounds = boundsOf(term, variables_).value_or(Interval{-valueLimit, valueLimit});
    Exprs parts = conjunctsOf(membership(term, bounds, domain));
    if (!isTruth(term) && mayBeUndefined(term) && parts.front() == Expr::constant(1))
        parts.push_back(make(Op::GreaterEqual, term, Expr::constant(bounds.low)));
    std::erase_if(parts, [&](const Expr& part) { return alwaysHolds(part); });
    return allOf(std::move(parts));
}

} // namespace proofwalk::minizinc
