// Givens, clauses and implications.
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/origins.hpp"
#include "core/wording/rules/rules.hpp"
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

/// What a "why not" question adds to the model, in order to refute it.
bool isSupposition(const Constraint& constraint) {
    return constraint.id.starts_with("supposed") && constraint.name == "the supposition";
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

/// Whether the step derives no more than the atom says, so that no domain needs recalling.
bool restates(const Scene& scene, const Atom& atom) {
    return scene.conclusions() == claimText(scene.model(), {atom});
}

/// The conclusion that an atom leads to, with the domain that takes it further, if one does.
std::string outcome(const Scene& scene, const Atom& atom) {
    if (restates(scene, atom))
        return scene.conclusions() + ".";
    const Variable& variable = scene.model().variables[atom.var];
    const Domain& values = scene.domain(atom.var);
    return claimText(scene.model(), {atom}) + ". " +
           (values == variable.domain ? capitalised(originText(scene.model(), {atom.var})) + ", " : "Here ") +
           variable.name + " can only be " + valuesText(variable, values, "or") + ", so " +
           scene.conclusions() + ".";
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
    const std::string subject = subjectOf(model, id);
    const bool unnamed = subject == "The model";
    const bool digit = scene.grid() != nullptr && atom->relation == Relation::Equal;
    const bool supposed = isSupposition(model.constraints[id]);
    const std::string opening = supposed           ? "Suppose that "
                                : digit || unnamed ? "It is given that "
                                                   : subject + " says that ";
    // What the atom alone does not show: where its number comes from.
    const bool hasData =
        !model.constraints[id].parameters.empty() && demandOf(model, id, *expr) != briefText(model, *expr);
    if (hasData && !step.isContradiction())
        return Words{scene.requirement() + (restates(scene, *atom) ? "." : ", so " + outcome(scene, *atom)),
                     step.facts.empty() ? "given" : ""};
    if (!step.isContradiction())
        return Words{opening + outcome(scene, *atom), step.facts.empty() && !supposed ? "given" : ""};
    const Variable& variable = model.variables[atom->var];
    return Words{(hasData ? scene.requirement() : opening + claimText(model, {*atom})) +
                 (supposed ? ". But " : ", but ") +
                 (step.facts.empty() ? originText(model, {atom->var}) + ", " + variable.name +
                                           " can only be " + valuesText(variable, variable.domain, "or")
                                     : scene.facts()) +
                 "."};
}

std::optional<Words> wordConjunction(const Scene& scene) {
    const Expr* expr = scene.onlyConstraint();
    if (expr == nullptr || expr->op != Op::And)
        return std::nullopt;
    const auto isStated = [&](const Atom& derived) {
        return std::ranges::any_of(expr->args, [&](const Expr& part) {
            const std::optional<Atom> atom = asLiteral(part);
            return atom && atom->var == derived.var &&
                   claimText(scene.model(), {*atom}) == claimText(scene.model(), {derived});
        });
    };
    if (scene.step().isContradiction() || !std::ranges::all_of(scene.step().derives, isStated))
        return wordConjuncts(scene);
    return Words{scene.requirement() + ". In particular, " + scene.conclusions() + "."};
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
            return wordLastOption(scene);
        if (holdsIn(scene, atom->negated()))
            ruledOut.push_back(atom->negated());
        else
            open.push_back(*atom);
    }
    if (ruledOut.empty())
        return std::nullopt;
    const std::string text = scene.requirement() + ". " + scene.groundsOf(ruledOut);
    if (open.empty() && scene.step().isContradiction())
        return Words{text + ", so no option is left."};
    if (open.size() == 1 && !scene.step().isContradiction() && accountsForStep(scene, open.front()))
        return Words{text + ", which leaves one option, so " + outcome(scene, open.front()), "last option"};
    return std::nullopt;
}

std::optional<Words> wordImplication(const Scene& scene) {
    const Expr* expr = scene.onlyConstraint();
    if (expr == nullptr || expr->op != Op::Implies)
        return std::nullopt;
    const std::optional<Atom> condition = asLiteral(expr->args[0]);
    const std::optional<Atom> consequence = asLiteral(expr->args[1]);
    if (condition && !consequence && !scene.step().isContradiction() &&
        accountsForStep(scene, condition->negated())) {
        std::optional<Words> words = wordImpossibleConsequence(scene);
        if (words)
            words->text += " So the condition must fail: " + outcome(scene, condition->negated());
        return words;
    }
    if (!condition || !consequence)
        return wordConsequence(scene);
    const Model& model = scene.model();
    const std::string text = scene.requirement() + ". ";
    const bool triggered = holdsIn(scene, *condition);
    const bool denied = holdsIn(scene, consequence->negated());
    if (triggered && denied && scene.step().isContradiction())
        return Words{text + scene.groundsOf({*condition}) + ", yet " +
                     atomText(model, consequence->negated()) + "."};
    if (triggered && !denied && accountsForStep(scene, *consequence))
        return Words{text + scene.groundsOf({*condition}) + ", so " + outcome(scene, *consequence)};
    if (denied && !triggered && accountsForStep(scene, condition->negated()))
        return Words{text + scene.groundsOf({consequence->negated()}) +
                     ", so the condition must fail: " + outcome(scene, condition->negated())};
    return std::nullopt;
}

} // namespace proofwalk::wording
