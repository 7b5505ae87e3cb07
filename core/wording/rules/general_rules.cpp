// Wording that suits any constraint: suppose the opposite and show what breaks, list the few combinations
// that remain, or, failing both, say no more than the step itself does.
#include "core/base/sorted.hpp"
#include "core/model/constrained.hpp"
#include "core/model/evaluate.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/origins.hpp"
#include "core/wording/rules/house.hpp"
#include "core/wording/rules/reckoner.hpp"
#include "core/wording/wording.hpp"

#include <algorithm>

namespace proofwalk::wording {
namespace {

using Supposition = std::map<VarId, Domain>;

constexpr std::size_t mostSuppositions = 3;

std::optional<std::string> whyFails(const Scene& scene, const Supposition& supposed) {
    Reckoner reckoner(scene, supposed);
    const Expr& expr = *scene.onlyConstraint();
    if (!reckoner.surely(expr, false))
        return std::nullopt;
    const std::string why = reckoner.verdict(expr)->why;
    // It would speak of parts of the constraint that the sentence has not shown.
    if (isToldByName(scene.model(), scene.step().constraints.front()))
        return std::nullopt;
    return why + (expr.op == Op::Not ? ", which is what it forbids" : "");
}

/// The variables whose declared domains the reason rests on: with a wider one, it would read otherwise.
std::vector<VarId> restingOn(const Scene& scene, const Supposition& supposed, const std::string& why) {
    constexpr std::size_t mostTried = 12;
    std::vector<VarId> vars = variablesIn(*scene.onlyConstraint());
    if (vars.size() > mostTried)
        return vars;
    std::erase_if(vars, [&](VarId var) {
        const Domain& declared = scene.model().variables[var].domain;
        Domain wider(std::max(declared.min() - 1, -valueLimit), std::min(declared.max() + 1, valueLimit));
        for (const Atom& fact : scene.step().facts) {
            if (fact.var == var)
                fact.applyTo(wider);
        }
        Supposition widened = supposed;
        return !widened.try_emplace(var, wider).second || whyFails(scene, widened) == why;
    });
    return vars;
}

std::string supposing(const Scene& scene, VarId var, const Domain& values) {
    const Variable& variable = scene.model().variables[var];
    if (values.fixed())
        return claimText(scene.model(), {{var, Relation::Equal, values.min()}});
    return variable.name + " is " + valuesText(variable, values, "or");
}

/// Sentences that each rule out some of the values that a step removes.
struct Refutations {
    Phrases clauses;
    std::vector<VarId> declared;
    /// Whether they rule out all of them.
    bool complete = true;

    /// Values that fail for different reasons are taken run by run, then one by one.
    void add(const Scene& scene, VarId var, const Domain& values) {
        if (values.empty())
            return;
        if (clauses.size() == mostSuppositions) {
            complete = false;
            return;
        }
        const Supposition supposed{{var, values}};
        if (const std::optional<std::string> why = whyFails(scene, supposed)) {
            clauses.push_back(supposing(scene, var, values) + ", then " + *why);
            append(declared, restingOn(scene, supposed, *why));
            return;
        }
        const std::vector<Interval> runs = values.intervals();
        if (runs.size() > 1 && runs.size() <= mostSuppositions) {
            for (const Interval& run : runs)
                add(scene, var, {run.low, run.high});
        } else if (!values.fixed()) {
            complete = complete && values.size() <= mostSuppositions;
            Domain rest = values;
            for (std::size_t i = 0; i < mostSuppositions && !rest.empty(); ++i) {
                add(scene, var, {rest.min(), rest.min()});
                rest.remove(rest.min());
            }
        } else {
            complete = false;
        }
    }
};

/// The combinations that satisfy the step's constraints, if they are few enough to read and to find.
std::optional<std::string> combinationsLeft(const Scene& scene) {
    constexpr std::size_t mostOpen = 4;
    constexpr std::size_t mostShown = 5;
    constexpr Wide mostTried = 5000;
    const Model& model = scene.model();
    Assignment values(model.variables.size());
    std::vector<VarId> open;
    Wide count = 1;
    for (const VarId var : constrainedBy(scene.model(), scene.step().constraints)) {
        values[var] = scene.domain(var).min();
        count *= scene.domain(var).size();
        if (!scene.domain(var).fixed())
            open.push_back(var);
        if (count > mostTried || open.size() > mostOpen || model.variables[var].auxiliary)
            return std::nullopt;
    }
    const auto tuple = [](const Phrases& items) {
        return items.size() == 1 ? items.front() : '(' + joined(items, ", ") + ')';
    };
    Phrases found;
    for (Wide tried = 0; tried < count && found.size() <= mostShown; ++tried) {
        if (std::ranges::all_of(scene.step().constraints,
                                [&](ConstraintId id) { return holds(model.constraints[id].expr, values); })) {
            const auto text = [&](VarId var) { return valueText(model.variables[var], values[var]); };
            found.push_back(tuple(transformed(open, text)));
        }
        for (std::size_t i = open.size(); i-- > 0;) {
            const Domain& domain = scene.domain(open[i]);
            const bool wraps = values[open[i]] == domain.max();
            values[open[i]] = wraps ? domain.min() : domain.next(values[open[i]] + 1);
            if (!wraps)
                break;
        }
    }
    if (open.empty() || found.size() > mostShown || found.empty() != scene.step().isContradiction())
        return std::nullopt;
    const std::string names = tuple(variableNames(model, open));
    if (found.empty())
        return count == 2 ? "Neither value of " + names + " fits."
                          : "None of the " + numberText(count) + " values of " + names + " fits.";
    return "Only " + names + " = " + listed(found, "or") + " fits, so " + scene.conclusions() + ".";
}

std::string recalling(const Scene& scene, const std::vector<VarId>& declared) {
    const std::string grounds = scene.grounds(declared);
    return grounds.empty() ? "" : grounds + ". ";
}

/// Names the constraints, and the variables through which they act on each other.
std::string meetingText(const Scene& scene) {
    const Model& model = scene.model();
    Phrases names;
    std::map<VarId, int> uses;
    for (const ConstraintId id : scene.step().constraints) {
        const std::optional<House> house = scene.grid() != nullptr ? houseOf(scene, id) : std::nullopt;
        names.push_back(house ? house->name : mention(model, id));
        for (const VarId var : variablesIn(model.constraints[id].expr))
            ++uses[var];
    }
    Phrases shared;
    for (const auto& [var, count] : uses) {
        const Variable& variable = model.variables[var];
        const std::string& name = variable.member ? variable.member->set : taskName(model, var);
        if (count > 1 && !variable.auxiliary && (shared.empty() || shared.back() != name))
            shared.push_back(name);
    }
    std::string text =
        "This takes " + counted(names.size(), "constraint") + " together: " + listed(names) + ". ";
    if (shared.empty())
        return text;
    return text + (names.size() == 2 ? "They share " : "They are linked through ") + listed(shared) + ". ";
}

std::string bareOutcome(const Scene& scene) {
    const std::size_t size = scene.step().constraints.size();
    if (scene.step().isContradiction())
        return size == 1 ? "No choice of values satisfies it."
                         : std::string("They cannot ") + (size == 2 ? "both" : "all") + " hold.";
    return (size == 1 ? "In every way of satisfying it, " : "In every way of satisfying them, ") +
           scene.conclusions() + ".";
}

std::string wordDomains(const Scene& scene) {
    const Step& step = scene.step();
    std::vector<VarId> vars = transformed(step.isContradiction() ? step.facts : step.derives, &Atom::var);
    for (const Expr& comparison : step.comparisons)
        append(vars, variablesIn(comparison));
    const std::string grounds = scene.grounds(vars);
    if (grounds.empty())
        return step.isContradiction()
                   ? "The declared domains leave no value."
                   : "Within " + domainsText(scene.model(), vars) + ", " + scene.conclusions() + ".";
    return grounds +
           (step.isContradiction() ? ", which leaves no value." : ", so " + scene.conclusions() + ".");
}

} // namespace

std::optional<Words> wordRefutation(const Scene& scene) {
    if (scene.onlyConstraint() == nullptr)
        return std::nullopt;
    const std::string opening = scene.requirement() + ". ";
    if (scene.step().isContradiction()) {
        const std::optional<std::string> why = whyFails(scene, {});
        if (!why)
            return std::nullopt;
        const std::vector<VarId> declared = restingOn(scene, {}, *why);
        const std::string grounds = scene.grounds(declared);
        // Then the reason is the facts over again.
        const Expr& expr = *scene.onlyConstraint();
        const bool restates =
            declared.empty() && expr.op == Op::NotEqual && std::ranges::all_of(expr.args, &Expr::isVariable);
        return Words{opening + (grounds.empty() || restates ? "But " : grounds + ", so ") + *why + "."};
    }
    Refutations found;
    std::size_t tried = 0;
    for (const auto& [var, lost] : scene.lostValues()) {
        if (++tried <= mostSuppositions)
            found.add(scene, var, lost);
        else
            found.complete = false;
    }
    append(found.declared, scene.narrowedToTheRest());
    // A short list of what is left beats a long list of what is not.
    if (found.clauses.empty() || ((!found.complete || found.clauses.size() > 1) && combinationsLeft(scene)))
        return std::nullopt;
    const std::string grounds = opening + recalling(scene, found.declared);
    if (found.complete)
        return Words{grounds + "If " + joined(found.clauses, ". If ") + ". So " + scene.conclusions() + "."};
    return Words{grounds + bareOutcome(scene) + " For instance, if " + found.clauses.front() + ".", "", true};
}

Words wordGenerally(const Scene& scene) {
    const Step& step = scene.step();
    if (step.constraints.empty())
        return {wordDomains(scene)};
    const bool several = step.constraints.size() > 1;
    const bool plain = !scene.factsClash() && step.comparisons.empty();
    const std::optional<std::string> left = plain ? combinationsLeft(scene) : std::nullopt;
    // Everyone knows the digits of a grid, and the windows of many tasks would bury the rest.
    const bool drawn =
        several && (scene.grid() != nullptr || std::holds_alternative<ScheduleView>(scene.model().view));
    return {(several ? meetingText(scene) : scene.requirement() + ". ") +
                recalling(scene, drawn ? std::vector<VarId>()
                                       : constrainedBy(scene.model(), scene.step().constraints)) +
                (left ? *left : bareOutcome(scene)),
            "", several || !left};
}

} // namespace proofwalk::wording
