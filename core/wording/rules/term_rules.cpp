// Constraints whose reason can be told forwards: counts, plain exclusions, and one side of a comparison
// that bounds the other.
#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/model/operators.hpp"
#include "core/wording/rules/demands.hpp"
#include "core/wording/rules/reckoner.hpp"

#include <algorithm>

namespace proofwalk::wording {

std::optional<Words> wordCount(const Scene& scene) {
    const Expr* expr = scene.onlyConstraint();
    const std::optional<Count> count = expr != nullptr ? asCount(scene.model(), *expr) : std::nullopt;
    if (!count)
        return std::nullopt;
    Reckoner reckoner(scene);
    Value sure = 0;
    Value possible = 0;
    for (const Expr& condition : *count->conditions) {
        sure += reckoner.surely(condition, true) ? 1 : 0;
        possible += reckoner.surely(condition, false) ? 0 : 1;
    }
    const bool clash = scene.step().isContradiction();
    const bool full = clash ? sure > count->most : sure == count->most;
    if (!full && (clash ? possible >= count->least : possible != count->least))
        return std::nullopt;
    // A condition that no fact speaks of is settled by its declared domains.
    std::vector<VarId> declared = scene.narrowedToTheRest();
    for (const Expr& condition : *count->conditions) {
        const std::optional<Atom> atom = asAtom(condition);
        const bool stated =
            atom && std::ranges::count(scene.step().facts, full ? *atom : atom->negated()) > 0;
        if (reckoner.surely(condition, full) && !stated)
            append(declared, variablesIn(condition));
    }
    if (!clash && (full ? sure == 0 : possible == std::ssize(*count->conditions)))
        return Words{scene.therefore(declared) + scene.conclusions() + "."};
    const std::string opening = scene.opening(declared);
    const std::string tally = full            ? "That makes " + numberText(sure) + " already"
                              : possible == 0 ? "That leaves none"
                                              : "That leaves only " + numberText(possible);
    if (clash)
        return Words{opening + tally + "."};
    return Words{opening + tally + (full ? ", with room for no more, so " : ", with none to spare, so ") +
                 scene.conclusions() + "."};
}

std::optional<Words> wordExclusion(const Scene& scene) {
    const Expr* expr = scene.onlyConstraint();
    if (expr == nullptr || scene.step().isContradiction())
        return std::nullopt;
    const auto plain = [](const Expr& part) {
        return part.isVariable() || asAtom(part) || (part.op == Op::In && part.args[0].isVariable());
    };
    const bool pair = (expr->op == Op::NotEqual || expr->op == Op::Equal) &&
                      std::ranges::all_of(expr->args, &Expr::isVariable);
    if (!pair && !plain(*expr) && (expr->op != Op::And || !std::ranges::all_of(expr->args, plain)))
        return std::nullopt;
    std::vector<VarId> declared = scene.narrowedToTheRest();
    for (const Atom& atom : scene.step().derives) {
        if (std::ranges::count(expr->args, toExpr(atom)) > 0)
            std::erase(declared, atom.var);
    }
    for (std::size_t side = 0; pair && side < 2; ++side) {
        if (std::ranges::count(scene.step().derives, expr->args[side].var(), &Atom::var) > 0)
            declared.push_back(expr->args[1 - side].var());
    }
    return Words{scene.therefore(declared) + scene.conclusions() + "."};
}

std::optional<Words> wordOtherSide(const Scene& scene) {
    const Expr* expr = scene.onlyConstraint();
    if (expr == nullptr || !isComparison(expr->op) || scene.step().isContradiction())
        return std::nullopt;
    const VarId var = scene.step().derives.front().var;
    const std::map<VarId, Domain> lost = scene.lostValues();
    const bool onLeft = containsSorted(variablesIn(expr->args[0]), var);
    const Expr& own = expr->args[onLeft ? 0 : 1];
    const Expr& other = expr->args[onLeft ? 1 : 0];
    std::vector<VarId> declared = variablesIn(other);
    if (lost.size() != 1 || lost.begin()->second.empty() || !own.isVariable() || declared.empty() ||
        containsSorted(declared, var))
        return std::nullopt;
    if (Reckoner opposite(scene, lost); !opposite.surely(*expr, false) || opposite.hasSearched())
        return std::nullopt;
    Reckoner reckoner(scene);
    const bool lower = (expr->op == Op::Greater || expr->op == Op::GreaterEqual) == onLeft;
    const bool ordering = expr->op != Op::Equal && expr->op != Op::NotEqual;
    if (ordering || !reckoner.range(other).fixed())
        append(declared, scene.narrowedToTheRest());
    return Words{scene.therefore(declared) +
                 (ordering ? reckoner.boundText(other, lower) : reckoner.rangeText(other)) + ". So " +
                 scene.conclusions() + "."};
}

} // namespace proofwalk::wording
