#include "core/wording/rules/demands.hpp"

#include "core/base/phrases.hpp"
#include "core/model/family.hpp"
#include "core/model/operators.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/wording.hpp"

#include <algorithm>

namespace proofwalk {
namespace {

using Terms = std::vector<Expr>;

/// "a, b and c to be true", or "to be Monday" if that is what each condition says of its variable.
std::string conditionsText(const Model& model, const Terms& conditions) {
    Terms subjects;
    Phrases values;
    for (const Expr& condition : conditions) {
        if (const std::optional<Atom> atom = asAtom(condition); atom && atom->relation == Relation::Equal) {
            subjects.push_back(Expr::variable(atom->var));
            values.push_back(valueText(model.variables[atom->var], atom->value));
        }
    }
    if (std::ssize(conditions) == std::ranges::count(values, values.empty() ? "" : values.front()))
        return termsText(model, subjects) + " to be " + values.front();
    return termsText(model, conditions) + " to be true";
}

std::string quantityText(const Count& count, const std::function<std::string(Value)>& boundText) {
    const Value all = std::ssize(*count.conditions);
    if (count.most == 0)
        return "none";
    if (count.least == count.most)
        return "exactly " + boundText(count.most);
    return count.most < all ? "at most " + boundText(count.most) : "at least " + boundText(count.least);
}

} // namespace

std::string termsText(const Model& model, const std::vector<Expr>& terms) {
    Phrases names;
    names.reserve(terms.size());
    for (const Expr& term : terms) {
        const std::string name = term.isConstant() ? numberText(term.value) : briefText(model, term);
        const bool loose = term.isVariable()
                               ? model.variables[term.var()].member.has_value()
                               : !term.args.empty() && (term.op == Op::If || isTruthValued(term.op));
        names.push_back(loose ? '(' + name + ')' : name);
    }
    return listed(names, "and", 8);
}

std::optional<Count> asCount(const Model& model, const Expr& expr) {
    if (!isComparison(expr.op) || expr.op == Op::NotEqual)
        return std::nullopt;
    const bool flipped = expr.args[0].isConstant();
    const Expr& sum = expr.args[flipped ? 1 : 0];
    const Expr& limit = expr.args[flipped ? 0 : 1];
    const auto isCondition = [&](const Expr& term) {
        return term.isVariable()
                   ? model.variables[term.var()].boolean && model.variables[term.var()].labels.empty()
                   : !term.isConstant() && isTruthValued(term.op);
    };
    const Value all = std::ssize(sum.args);
    if (sum.op != Op::Add || all < 2 || !limit.isConstant() || !std::ranges::all_of(sum.args, isCondition))
        return std::nullopt;
    const Value gap = expr.op == Op::Less || expr.op == Op::Greater ? 1 : 0;
    const bool upper = (expr.op == Op::Less || expr.op == Op::LessEqual) != flipped;
    const Count count = expr.op == Op::Equal ? Count{&sum.args, limit.value, limit.value}
                        : upper              ? Count{&sum.args, 0, limit.value - gap}
                                             : Count{&sum.args, limit.value + gap, all};
    return count.least < 0 || count.most < 0 ? std::nullopt : std::optional(count);
}

std::string demandText(const Model& model, const Expr& expr,
                       const std::function<std::string(Value)>& boundText) {
    const Terms& args = expr.args;
    if (const std::optional<Count> count = asCount(model, expr)) {
        const std::vector<Expr>& conditions = *count->conditions;
        if (const std::string* set = countedSet(model, conditions))
            return *set + " to hold " + quantityText(*count, boundText) + " of its " +
                   counted(conditions.size(), "possible member");
        return quantityText(*count, boundText) + " of " + conditionsText(model, conditions);
    }
    if (isComparison(expr.op) && args[0].isConstant() != args[1].isConstant()) {
        const Expr& bound = args[args[0].isConstant() ? 0 : 1];
        if (const std::string words = boundText(bound.value); words != numberText(bound.value))
            return briefText(model, expr, bound, words);
    }
    if (args.size() < 2 || (args[0].op == Op::List && args[0].args.size() < 2))
        return briefText(model, expr);
    if (expr.op == Op::Implies)
        return "that " + briefText(model, expr);
    if (expr.op == Op::Xor)
        return (args.size() == 2 ? "exactly 1 of " : "an odd number of ") + conditionsText(model, args);
    const Family* family = familyOf(expr);
    return family != nullptr && family->demand != nullptr ? family->demand(model, expr)
                                                          : briefText(model, expr);
}

} // namespace proofwalk
