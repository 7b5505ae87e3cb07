#include "core/base/sorted.hpp"
#include "core/explain/tally/lines.hpp"
#include "core/model/builtins.hpp"
#include "core/model/evaluate.hpp"
#include "core/model/phrasing.hpp"
#include "core/model/shapes.hpp"
#include "core/model/validate.hpp"

namespace proofwalk::tally {
namespace {

constexpr Wide largestFactor = Wide{1} << 36;
constexpr Wide largestReach = Wide{1} << 56;

} // namespace

Interval Term::rangeWithin(const Domains& domains) const {
    if (kind == Kind::Compound) {
        Interval left{range.high, range.low};
        for (const auto& [value, result] : results) {
            if (domains[subject].contains(value))
                left = {std::min(left.low, result), std::max(left.high, result)};
        }
        return results.empty() ? range : left;
    }
    const Domain& domain = domains[var()];
    if (kind == Kind::Number)
        return {domain.min(), domain.max()};
    const bool possible = domain.contains(tested());
    return {possible && domain.fixed() ? 1 : 0, possible ? 1 : 0};
}

TermId Terms::idOf(const Expr& expr, Term::Kind kind) {
    TermId& id = expr.isVariable() ? numbers_[expr.var()] : others_.try_emplace(expr, -1).first->second;
    if (id < 0) {
        id = static_cast<TermId>(terms_.size());
        terms_.push_back(
            {kind, expr,
             kind == Term::Kind::Test
                 ? Interval{0, 1}
                 : boundsOf(expr, model_.variables).value_or(Interval{-valueLimit, valueLimit})});
    }
    return id;
}

void Terms::addTest(Draft& draft, VarId var, Value value, Wide factor) {
    const Domain& domain = model_.variables[var].domain;
    if (!domain.contains(value) || factor == 0)
        return;
    if (domain.min() < 0 || domain.max() > 1)
        return void(
            draft.terms.emplace_back(idOf(toExpr({var, Relation::Equal, value}), Term::Kind::Test), factor));
    draft.constant += value == 0 ? factor : 0;
    draft.terms.emplace_back(idOf(Expr::variable(var), Term::Kind::Number), value == 0 ? -factor : factor);
}

bool Terms::addByValues(Draft& draft, const Expr& expr, Wide factor) {
    constexpr std::uint64_t mostValues = 128;
    const std::vector<VarId> vars = variablesIn(expr);
    if (vars.size() != 1 || model_.variables[vars[0]].domain.size() > mostValues)
        return false;
    constexpr std::uint64_t mostSpelled = 8;
    const Domain& domain = model_.variables[vars[0]].domain;
    if (domain.size() > mostSpelled && categoryOf(expr.op) == Category::Arithmetic && expr.op != Op::If &&
        !phrasing::mayBeUndefined(expr)) {
        const TermId id = idOf(expr, Term::Kind::Compound);
        terms_[id].subject = vars[0];
        terms_[id].results = transformed(domain.values(), [&](Value value) {
            values_[vars[0]] = value;
            return std::pair(value, evaluate(expr, values_).value_or(0));
        });
        draft.terms.emplace_back(id, factor);
        return true;
    }
    for (const Value value : domain.values()) {
        values_[vars[0]] = value;
        // Where a term is undefined, the comparison that holds it fails, so any number will do.
        addTest(draft, vars[0], value, factor * evaluate(expr, values_).value_or(0));
    }
    return true;
}

bool Terms::addEquality(Draft& draft, const Expr& expr, Wide factor) {
    std::optional<shapes::Sum> gap = expr.op == Op::Equal || expr.op == Op::NotEqual
                                         ? shapes::asDifference(expr.args[0], expr.args[1])
                                         : std::nullopt;
    if (!gap || gap->weights.empty())
        return false;
    const Wide sign = gap->weights.begin()->second > 0 ? 1 : -1;
    for (auto& entry : gap->weights)
        entry.second *= sign;
    const Expr& first =
        equalities_.try_emplace({std::move(gap->weights), sign * gap->constant}, expr).first->second;
    draft.constant += first.op == expr.op ? 0 : factor;
    draft.terms.emplace_back(idOf(first, Term::Kind::Compound), first.op == expr.op ? factor : -factor);
    return true;
}

void Terms::add(Draft& draft, const Expr& expr, Wide factor) {
    draft.spoiled = draft.spoiled || magnitude(factor) > largestFactor;
    if (draft.spoiled)
        return;
    const std::vector<Expr>& args = expr.args;
    const std::optional<Atom> atom = asAtom(expr);
    if (expr.isConstant()) {
        draft.constant += factor * expr.value;
    } else if (expr.isVariable()) {
        draft.terms.emplace_back(idOf(expr, Term::Kind::Number), factor);
    } else if (expr.op == Op::Add || expr.op == Op::Subtract) {
        for (const Expr& arg : args)
            add(draft, arg, expr.op == Op::Subtract && &arg == &args.back() ? -factor : factor);
    } else if (expr.op == Op::Multiply &&
               (args.size() == 1 || std::ranges::any_of(args, &Expr::isConstant))) {
        Expr rest{Op::Multiply};
        for (const Expr& arg : args) {
            if (!arg.isConstant())
                rest.args.push_back(arg);
            else if (magnitude(factor) <= largestFactor)
                factor *= arg.value;
        }
        add(draft,
            rest.args.empty()       ? Expr::constant(1)
            : rest.args.size() == 1 ? rest.args[0]
                                    : rest,
            factor);
    } else if (atom && atom->relation == Relation::Equal) {
        addTest(draft, atom->var, atom->value, factor);
    } else if (atom && atom->relation == Relation::NotEqual) {
        const std::size_t before = draft.terms.size();
        draft.constant += factor;
        addTest(draft, atom->var, atom->value, -factor);
        if (draft.terms.size() > before && terms_[draft.terms.back().first].kind == Term::Kind::Test)
            draft.unequal.push_back(draft.terms.back().first);
    } else if (!addByValues(draft, expr, factor) && !addEquality(draft, expr, factor)) {
        draft.terms.emplace_back(idOf(expr, Term::Kind::Compound), factor);
    }
}

std::optional<Line> Terms::lineOf(Draft draft, bool equation) const {
    Wide reach = magnitude(draft.constant);
    if (draft.spoiled || reach > largestReach)
        return std::nullopt;
    std::ranges::sort(draft.terms);
    sortUnique(draft.unequal);
    Line line{.limit = static_cast<Value>(-draft.constant),
              .equation = equation,
              .unequal = std::move(draft.unequal)};
    for (auto next = draft.terms.begin(); next != draft.terms.end();) {
        const TermId id = next->first;
        Wide factor = 0;
        for (; next != draft.terms.end() && next->first == id; ++next)
            factor += next->second;
        if (magnitude(factor) > largestFactor)
            return std::nullopt;
        reach += magnitude(factor) * std::max({-terms_[id].range.low, terms_[id].range.high, Value{1}});
        if (factor != 0)
            line.terms.emplace_back(id, static_cast<Value>(factor));
    }
    return reach > largestReach || line.terms.empty() ? std::nullopt : std::optional(std::move(line));
}

} // namespace proofwalk::tally
