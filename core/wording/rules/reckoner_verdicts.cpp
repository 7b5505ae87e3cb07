// Comparisons and connectives. An undefined argument makes a condition false, so a verdict of "fails" may
// ignore that possibility, while one of "holds" must rule it out.
#include "core/base/phrases.hpp"
#include "core/model/family.hpp"
#include "core/model/operators.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/rules/reckoner.hpp"

#include <algorithm>

namespace proofwalk::wording {
namespace {

const Expr* neverDefined(Reckoner& reckoner, const Expr& parent) {
    for (const Expr& arg : parent.args) {
        if (arg.op != Op::List && reckoner.range(arg).empty())
            return &arg;
        if (const Expr* inner = arg.op == Op::List ? neverDefined(reckoner, arg) : nullptr)
            return inner;
    }
    return nullptr;
}

std::string distinctClauses(const Phrases& clauses) {
    Phrases distinct;
    for (const std::string& clause : clauses) {
        if (std::ranges::count(distinct, clause) == 0)
            distinct.push_back(clause);
    }
    return listedClauses(distinct);
}

} // namespace

const std::optional<Verdict>& Reckoner::verdict(const Expr& condition) {
    if (const auto known = verdicts_.find(&condition); known != verdicts_.end())
        return known->second;
    std::optional<Verdict> found = computeVerdict(condition);
    const auto defined = [this](const Expr& term) { return alwaysDefined(term); };
    if (found && found->holds && !(defined(condition) && std::ranges::all_of(condition.args, defined)))
        found.reset();
    return verdicts_.emplace(&condition, std::move(found)).first->second;
}

bool Reckoner::surely(const Expr& condition, bool holds) {
    const std::optional<Verdict>& found = verdict(condition);
    return found && found->holds == holds;
}

std::optional<Verdict> Reckoner::computeVerdict(const Expr& condition) {
    if (condition.isConstant())
        return Verdict{condition.value != 0,
                       condition.value != 0 ? "true always holds" : "false never holds"};
    if (condition.isVariable() || !isTruthValued(condition.op)) {
        const Domain& values = range(condition);

        if (!alwaysDefined(condition) || (values.contains(0) && !values.fixed()))
            return std::nullopt;
        return Verdict{!values.contains(0), rangeText(condition)};
    }
    // Each argument of a connective is a condition of its own, and is simply false if undefined.
    if (condition.op == Op::Xor)
        return parity(condition);
    if (isConnective(condition.op))
        return connective(condition);
    if (const Expr* undefined = neverDefined(*this, condition))
        return Verdict{false, rangeText(*undefined)};
    if (isComparison(condition.op))
        return comparison(condition);
    if (condition.op == Op::In)
        return membership(condition);
    // The search for a reason among pairs is quadratic.
    constexpr std::size_t mostPaired = 200;
    const Family& family = familyOf(condition.op);
    const bool told = family.whyFails != nullptr && !condition.args.empty() &&
                      !(family.pairwise && termCount(condition) > mostPaired);
    const std::optional<std::string> why = told ? family.whyFails(*this, condition) : std::nullopt;
    return why ? std::optional(Verdict{false, *why}) : std::nullopt;
}

std::optional<Verdict> Reckoner::membership(const Expr& condition) {
    const Domain allowed = valuesIn(condition.args[1]);
    const Domain& values = range(condition.args[0]);
    const bool inside = values.intersects(allowed);
    if (inside && !values.subsetOf(allowed))
        return std::nullopt;
    return Verdict{inside, rangeText(condition.args[0]) +
                               (inside ? ", which is in the set" : ", which is not in the set")};
}

std::optional<Verdict> Reckoner::comparison(const Expr& condition) {
    const Op op = condition.op;
    const Expr& left = condition.args[0];
    const Expr& right = condition.args[1];
    const Domain& a = range(left);
    const Domain& b = range(right);
    const auto both = [&](const std::string& ofLeft, const std::string& ofRight) {
        return right.isConstant() ? ofLeft : left.isConstant() ? ofRight : ofLeft + " while " + ofRight;
    };
    const auto ordered = [&](bool holds, bool leftIsLess) {
        return Verdict{holds, both(boundText(left, !leftIsLess), boundText(right, leftIsLess))};
    };
    if (op == Op::Equal || op == Op::NotEqual) {
        const bool equal = op == Op::Equal;
        if (a.fixed() && a == b && !left.isConstant() && !right.isConstant() &&
            value(left, a.min()) == value(right, a.min()))
            return Verdict{equal, name(left) + " and " + name(right) + " are both " + value(left, a.min())};
        if (a.fixed() && a == b)
            return Verdict{equal, both(rangeText(left), rangeText(right))};
        if (a.intersects(b))
            return std::nullopt;
        if (a.max() < b.min() || b.max() < a.min())
            return ordered(!equal, a.max() < b.min());
        // Two lists that interleave show that they share nothing only if a sentence can hold them.
        const auto isLongList = [&](const Expr& side) {
            constexpr std::size_t mostShown = 9;
            return !side.isVariable() && side.op != Op::Element && range(side).intervals().size() > mostShown;
        };
        const bool interleaved = a.intersects({b.min(), b.max()}) && b.intersects({a.min(), a.max()});
        if (hidesGaps(left) || hidesGaps(right) || (interleaved && (isLongList(left) || isLongList(right))))
            noteSearch();
        if (left.isVariable() && right.isConstant())
            return Verdict{!equal, name(left) + " ≠ " + value(left, right.value)};
        // Of a long list of values, only the gap that the other side falls into matters.
        const auto values = [&](const Expr& side, const Expr& other) {
            const Domain& own = range(side);
            const Domain& inside = range(other);
            const bool skips = !own.intersects({inside.min(), inside.max()}) &&
                               (other.isConstant() || own.intervals().size() > 3);
            return skips ? name(side) + " skips from " + value(side, own.previous(inside.min())) + " to " +
                               value(side, own.next(inside.max()))
                         : rangeText(side);
        };
        return Verdict{!equal, both(values(left, right), values(right, left))};
    }
    const bool wantsLess = op == Op::Less || op == Op::LessEqual;
    const Value gap = op == Op::Less || op == Op::Greater ? 1 : 0;
    const Domain& low = wantsLess ? a : b;
    const Domain& high = wantsLess ? b : a;
    if (low.max() + gap <= high.min())
        return ordered(true, wantsLess);
    if (low.min() + gap > high.max())
        return ordered(false, !wantsLess);
    return std::nullopt;
}

std::optional<Verdict> Reckoner::connective(const Expr& condition) {
    const std::vector<Expr>& args = condition.args;
    if (condition.op == Op::Not) {
        const std::optional<Verdict>& inner = verdict(args[0]);
        return inner ? std::optional(Verdict{!inner->holds, inner->why}) : std::nullopt;
    }
    if (condition.op == Op::Implies) {
        if (surely(args[0], true) && surely(args[1], false))
            return Verdict{false, "the condition holds (" + verdict(args[0])->why + "), yet " +
                                      verdict(args[1])->why};
        if (surely(args[0], false) || surely(args[1], true))
            return Verdict{true, verdict(args[surely(args[0], false) ? 0 : 1])->why};
        return std::nullopt;
    }
    // One part with this value settles the whole.
    const bool decisive = condition.op == Op::Or;
    Phrases reasons;
    for (const Expr& part : args) {
        if (surely(part, decisive))
            return decisive || args.size() < 2 || part.isVariable() || asAtom(part)
                       ? verdict(part)
                       : Verdict{false, verdict(part)->why + ", which breaks " + briefText(model(), part)};
        if (verdict(part))
            reasons.push_back(verdict(part)->why);
    }
    if (reasons.size() < args.size())
        return std::nullopt;
    if (reasons.empty())
        return Verdict{!decisive, decisive ? "there is no option" : "nothing is required"};
    return Verdict{!decisive, (decisive ? "every option fails: " : "") + distinctClauses(reasons)};
}

std::optional<Verdict> Reckoner::parity(const Expr& condition) {
    std::size_t holding = 0;
    for (const Expr& part : condition.args) {
        if (!verdict(part))
            return std::nullopt;
        holding += surely(part, true) ? 1 : 0;
    }
    const bool odd = holding % 2 == 1;
    return Verdict{odd, std::to_string(holding) + " of the " + counted(condition.args.size(), "condition") +
                            (holding == 1 ? " holds" : " hold") + ", which is " + (odd ? "odd" : "even")};
}

} // namespace proofwalk::wording
