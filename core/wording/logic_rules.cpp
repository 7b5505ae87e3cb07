// Givens, clauses and implications.
#include "core/wording/claims.hpp"
#include "core/wording/rules.hpp"
#include "core/wording/wording.hpp"

#include <algorithm>

namespace proofwalk::wording {
namespace {

/// The atom that a condition amounts to: an atom itself, a variable used as a truth value, or a negation.
std::optional<Atom> asLiteral(const Expr& expr) {
    if (expr.isVariable())
        return Atom{expr.var(), Relation::NotEqual, 0};
    if (expr.op != Op::Not)
        return asAtom(expr);
    const std::optional<Atom> inner = asLiteral(expr.args[0]);
    return inner ? std::optional(inner->negated()) : std::nullopt;
}

bool holdsIn(const Scene& scene, const Atom& atom) {
    return atom.holdsIn(scene.domain(atom.var));
}

/// Whether the atom, with the facts, yields all that the step derives.
bool accountsForStep(const Scene& scene, const Atom& atom) {
    Domain after = scene.domain(atom.var);
    atom.applyTo(after);
    const Atoms& derives = scene.step().derives;
    if (after.empty() || derives.empty())
        return after.empty() && derives.empty();
    return std::all_of(derives.begin(), derives.end(), [&](const Atom& derived) {
        return derived.var == atom.var && derived.holdsIn(after);
    });
}

} // namespace

std::optional<Words> wordGiven(const Scene& scene) {
    const Expr* expr = scene.onlyConstraint();
    const std::optional<Atom> atom = expr != nullptr ? asLiteral(*expr) : std::nullopt;
    if (!atom || !accountsForStep(scene, *atom))
        return std::nullopt;
    const Model& model = scene.model();
    const Step& step = scene.step();
    const ConstraintId id = step.constraints.front();
    const std::string stated = claimText(model, {*atom});
    const bool unnamed = model.constraints[id].name.empty();
    const bool digit = scene.grid() != nullptr && atom->relation == Relation::Equal;
    std::string text =
        digit || unnamed ? "It is given that " + stated : mention(model, id) + " says that " + stated;
    if (step.isContradiction())
        return Words{text + (step.facts.empty() ? ", which its declared domain rules out."
                                                : ", but " + scene.facts() + ".")};
    if (scene.conclusions() != stated)
        text += (step.facts.empty() ? "" : ". Here " + scene.facts()) + ", so " + scene.conclusions();
    return Words{text + ".", step.facts.empty() ? "given" : ""};
}

std::optional<Words> wordClause(const Scene& scene) {
    const Expr* expr = scene.onlyConstraint();
    if (expr == nullptr || expr->op != Op::Or)
        return std::nullopt;
    Atoms ruledOut;
    Atoms open;
    for (const Expr& option : expr->args) {
        const std::optional<Atom> atom = asLiteral(option);
        if (!atom)
            return std::nullopt;
        if (holdsIn(scene, atom->negated()))
            ruledOut.push_back(atom->negated());
        else
            open.push_back(*atom);
    }
    if (ruledOut.empty())
        return std::nullopt;
    const std::string text = requirement(scene.model(), scene.step().constraints.front()) + ". Here " +
                             claimText(scene.model(), ruledOut);
    if (open.empty() && scene.step().isContradiction())
        return Words{text + ", so no option is left."};
    if (open.size() == 1 && accountsForStep(scene, open.front()))
        return Words{text + ", which leaves one option, so " + scene.conclusions() + ".", "last option"};
    return std::nullopt;
}

std::optional<Words> wordImplication(const Scene& scene) {
    const Expr* expr = scene.onlyConstraint();
    if (expr == nullptr || expr->op != Op::Implies)
        return std::nullopt;
    const std::optional<Atom> condition = asLiteral(expr->args[0]);
    const std::optional<Atom> consequence = asLiteral(expr->args[1]);
    if (!condition || !consequence)
        return std::nullopt;
    const Model& model = scene.model();
    const std::string text = requirement(model, scene.step().constraints.front()) + ". Here ";
    const bool triggered = holdsIn(scene, *condition);
    const bool denied = holdsIn(scene, consequence->negated());
    if (triggered && denied && scene.step().isContradiction())
        return Words{text + atomText(model, *condition) + ", yet " + atomText(model, consequence->negated()) +
                     "."};
    if (triggered && !denied && accountsForStep(scene, *consequence))
        return Words{text + atomText(model, *condition) + ", so " + scene.conclusions() + "."};
    if (denied && !triggered && accountsForStep(scene, condition->negated()))
        return Words{text + atomText(model, consequence->negated()) +
                     ", so the condition must fail: " + scene.conclusions() + "."};
    return std::nullopt;
}

} // namespace proofwalk::wording
