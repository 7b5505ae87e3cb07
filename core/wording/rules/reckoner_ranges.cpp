// The values of a term: one by one while they are few, which shows parity and gaps, and by bounds beyond
// that.
#include "core/base/phrases.hpp"
#include "core/model/operators.hpp"
#include "core/model/span.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/rules/demands.hpp"
#include "core/wording/rules/reckoner.hpp"
#include "core/wording/wording.hpp"

#include <algorithm>
#include <array>

namespace proofwalk::wording {
namespace {

constexpr Wide mostPairs = 256;

Domain combined(Arithmetic op, const Domain& a, const Domain& b) {
    if (a.empty() || b.empty())
        return {};
    const Span span = spanOf(op, std::array{Span::of(a), Span::of(b)});
    if (Wide{a.size()} * b.size() > mostPairs || !span.finite())
        return span.values();
    std::vector<Value> results;
    for (const Value left : a.values()) {
        for (const Value right : b.values()) {
            if (const std::optional<Value> result = calculate(op, std::array{left, right}))
                results.push_back(*result);
        }
    }
    return Domain::ofValues(results);
}

std::string nounOf(const Expr& term) {
    switch (term.op) {
    case Op::Multiply:
        return "the product";
    case Op::Div:
        return "the quotient";
    case Op::Mod:
        return "the remainder";
    case Op::Pow:
        return "the power";
    case Op::Abs:
        return term.args[0].op == Op::Subtract && term.args[0].args.size() == 2 ? "the distance" : "";
    default:
        return "";
    }
}

} // namespace

const Domain& Reckoner::range(const Expr& term) {
    const auto known = ranges_.find(&term);
    scene_.addWork(known != ranges_.end() ? 5 : 100);
    return known != ranges_.end() ? known->second : ranges_.emplace(&term, computeRange(term)).first->second;
}

Domain Reckoner::computeRange(const Expr& term) {
    const std::vector<Expr>& args = term.args;
    if (term.isConstant())
        return {term.value, term.value};
    if (term.isVariable())
        return supposed_.contains(term.var()) ? supposed_.at(term.var()) : scene_.domain(term.var());
    if (isTruthValued(term.op))
        return {surely(term, true) ? 1 : 0, surely(term, false) ? 0 : 1};
    Domain all;
    switch (arithmeticOf(term.op)) {
    case Arithmetic::Abs:
        all = range(args[0]).unitedWith(range(args[0]).mapped(-1, 0));
        all.removeBelow(0);
        return all;
    case Arithmetic::If:
        all = surely(args[0], false) ? Domain() : range(args[1]);
        return surely(args[0], true) ? all : all.unitedWith(range(args[2]));
    case Arithmetic::Element:
        for (std::size_t i = 0; i < args[0].args.size(); ++i) {
            if (range(args[1]).contains(static_cast<Value>(i)))
                all = all.unitedWith(range(args[0].args[i]));
        }
        return all;
    case Arithmetic::Subtract:
        if (args.size() == 1)
            return range(args[0]).mapped(-1, 0);
        [[fallthrough]];
    case Arithmetic::Add:
    case Arithmetic::Multiply:
    case Arithmetic::Min:
    case Arithmetic::Max:
    case Arithmetic::Div:
    case Arithmetic::Mod:
    case Arithmetic::Pow:
        if (term.op == Op::Multiply && args.size() == 2 && args[0] == args[1])
            return combined(Arithmetic::Pow, range(args[0]), {2, 2});
        all = args.empty() ? Domain(0, 0) : range(args[0]);
        for (std::size_t i = 1; i < args.size(); ++i) {
            // A partial sum may leave the range of values and come back.
            if (all.min() == -valueLimit || all.max() == valueLimit)
                return Span().values();
            all = combined(arithmeticOf(term.op), all, range(args[i]));
        }
        return all;
    }
    noSuchCase();
}

bool Reckoner::hidesGaps(const Expr& term) {
    Wide combinations = 1;
    std::size_t open = 0;
    for (const Expr& arg : term.args) {
        // A look-up shows its values, and a condition has only two.
        if (term.op == Op::Element || isTruthValued(term.op))
            return false;
        if (hidesGaps(arg))
            return true;
        const bool repeated = &arg != term.args.data() && arg == term.args.front();
        open += range(arg).fixed() || repeated ? 0 : 1;
        combinations = saturate(combinations * (repeated ? 1 : range(arg).size()));
    }
    return open > 1 && combinations > mostByPencil;
}

bool Reckoner::alwaysDefined(const Expr& term) {
    if (term.args.empty() || (term.op != Op::List && isTruthValued(term.op)))
        return true;
    if (!std::ranges::all_of(term.args, [this](const Expr& arg) { return alwaysDefined(arg); }))
        return false;
    if (term.op == Op::Div || term.op == Op::Mod)
        return !range(term.args[1]).contains(0);
    if (term.op == Op::Element)
        return range(term.args[1]).subsetOf({0, static_cast<Value>(term.args[0].args.size()) - 1});
    return term.op != Op::Pow || range(term.args[1]).min() >= 0;
}

std::string Reckoner::name(const Expr& term) const {
    constexpr std::size_t longest = 50;
    const std::string notation = briefText(model(), term);
    if (term.isConstant())
        return numberText(term.value);
    if (term.isVariable())
        return model().variables[term.var()].name;
    if (term.op == Op::If || isTruthValued(term.op))
        return "the value of (" + notation + ')';
    const std::string noun = nounOf(term);
    const Expr* whole = scene_.onlyConstraint();
    if (notation.size() > longest && whole != nullptr && isComparison(whole->op) &&
        !asCount(model(), *whole)) {
        if (&term == &whole->args.front() || &term == &whole->args.back())
            return &term == &whole->args.front() ? "the left side" : "the right side";
    }
    return noun.empty() ? notation : noun + ' ' + notation;
}

std::string Reckoner::value(const Expr& term, Value number) const {
    return term.isVariable() ? valueText(model().variables[term.var()], number) : numberText(number);
}

std::string Reckoner::rangeText(const Expr& term) {
    const Domain& values = range(term);
    if (values.empty())
        return briefText(model(), term) + " is undefined";
    const Variable plain;
    const Variable& variable = term.isVariable() ? model().variables[term.var()] : plain;
    if (variable.boolean && values.fixed())
        return atomText(model(), {term.var(), Relation::Equal, values.min()});
    return name(term) + (values.fixed() ? " is " : " can only be ") + valuesText(variable, values, "or");
}

std::string Reckoner::boundText(const Expr& term, bool lower) {
    const Domain& values = range(term);
    if (values.fixed() || values.empty())
        return rangeText(term);
    return name(term) + (lower ? " is at least " : " is at most ") +
           value(term, lower ? values.min() : values.max());
}

} // namespace proofwalk::wording
