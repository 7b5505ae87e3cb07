#include "core/model/phrasing.hpp"

#include "core/model/builtins.hpp"
#include "core/model/operators.hpp"

#include <algorithm>
#include <iterator>

namespace proofwalk::phrasing {
namespace {

Expr connective(Op op, Exprs parts) {
    const bool decisive = op == Op::Or;
    Exprs kept;
    for (Expr& part : parts) {
        if (part.isConstant() && (part.value != 0) == decisive)
            return Expr::constant(decisive ? 1 : 0);
        if (part.op == op)
            std::ranges::move(part.args, std::back_inserter(kept));
        else if (!part.isConstant() && (kept.empty() || kept.back() != part))
            kept.push_back(std::move(part));
    }
    if (kept.empty())
        return Expr::constant(decisive ? 0 : 1);
    return kept.size() == 1 ? std::move(kept[0]) : Expr::call(op, std::move(kept));
}

} // namespace

Expr allOf(Exprs parts) {
    return connective(Op::And, std::move(parts));
}

Expr anyOf(Exprs parts) {
    return connective(Op::Or, std::move(parts));
}

Expr negation(Expr truth) {
    if (truth.isConstant())
        return Expr::constant(truth.value == 0 ? 1 : 0);
    if (truth.op == Op::Not)
        return std::move(truth.args[0]);
    // With an undefined side, a comparison and its opposite are both false.
    if (!isComparison(truth.op) || mayBeUndefined(truth))
        return make(Op::Not, std::move(truth));
    truth.op = Comparator::of(truth.op).negated().op();
    return truth;
}

Expr implication(Expr condition, Expr consequence) {
    if (condition.isConstant() || consequence.isConstant())
        return anyOf({negation(std::move(condition)), std::move(consequence)});
    return make(Op::Implies, std::move(condition), std::move(consequence));
}

Expr plus(Expr term, Value offset) {
    if (offset == 0)
        return term;
    if (term.isConstant())
        return Expr::constant(term.value + offset);
    if (term.op != Op::Add)
        term = make(Op::Add, std::move(term));
    term.args.push_back(Expr::constant(offset));
    return term;
}

Expr sumOf(Exprs terms) {
    if (terms.empty())
        return Expr::constant(0);
    return terms.size() == 1 ? std::move(terms[0]) : Expr::call(Op::Add, std::move(terms));
}

bool mayBeUndefined(const Expr& term) {
    return isPartial(term.op) || std::ranges::any_of(term.args, mayBeUndefined);
}

} // namespace proofwalk::phrasing
