#include "core/explain/methods.hpp"

#include "core/base/sorted.hpp"
#include "core/model/constrained.hpp"
#include "core/model/open_ends.hpp"
#include "core/solve/subsets.hpp"

#include <algorithm>

namespace proofwalk {
namespace {

// Beyond these, the bounds are more to read than they are worth.
constexpr std::size_t mostSteps = 12;
constexpr std::size_t mostFacts = 40;

/// What the constraints of the step imply, given its facts.
ImpliedBounds impliedWithin(const Model& model, const Step& step) {
    std::vector<Variable> variables = model.variables;
    for (const Atom& fact : step.facts) {
        Variable& variable = variables[fact.var];
        fact.applyTo(variable.domain);
        const bool fixes = fact.relation == Relation::Equal;
        variable.openBelow = variable.openBelow && !fixes && fact.relation != Relation::AtLeast;
        variable.openAbove = variable.openAbove && !fixes && fact.relation != Relation::AtMost;
    }
    return impliedBounds(variables, expressionsOf(model, step.constraints), true);
}

/// The last bound on each end of these variables.
Atoms boundsAfter(std::span<const NewBounds> narrowings, const std::vector<VarId>& vars) {
    std::map<std::pair<VarId, Relation>, Atom> last;
    for (const NewBounds& narrowing : narrowings) {
        for (const Atom& bound : narrowing.bounds) {
            if (containsSorted(vars, bound.var))
                last[{bound.var, bound.relation}] = bound;
        }
    }
    return transformed(last, [](const auto& entry) { return entry.second; });
}

void dropSpareFacts(const Model& model, Step& step) {
    step.facts = irreducible(step.facts, [&](const Atoms& facts) {
        const ImpliedBounds implied = impliedWithin(model, {step.constraints, facts});
        return std::ranges::all_of(step.derives, [&](const Atom& bound) {
            const ImpliedRange& range = implied.ranges[bound.var];
            const std::optional<Value> end = bound.relation == Relation::AtLeast ? range.low : range.high;
            return end && bound.holdsFor(*end);
        });
    });
}

/// The steps that lead to the wanted bounds; nothing if they are too many, or would speak of an auxiliary.
std::optional<std::vector<Step>> stepsTo(const Model& model, std::span<const NewBounds> narrowings,
                                         Atoms wanted) {
    std::vector<Step> steps;
    for (std::size_t i = narrowings.size(); i-- > 0;) {
        Step step{.constraints = {static_cast<ConstraintId>(narrowings[i].constraint)}};
        for (const Atom& bound : narrowings[i].bounds) {
            if (std::erase(wanted, bound) > 0)
                step.derives.push_back(bound);
        }
        if (step.derives.empty())
            continue;
        step.facts = boundsAfter(narrowings.first(i), constrainedBy(model, step.constraints));
        if (steps.size() == mostSteps || step.facts.size() > mostFacts)
            return std::nullopt;
        dropSpareFacts(model, step);
        if (std::ranges::any_of(step.facts,
                                [&](const Atom& fact) { return model.variables[fact.var].auxiliary; }))
            return std::nullopt;
        std::ranges::copy(step.facts, std::back_inserter(wanted));
        steps.push_back(std::move(step));
    }
    std::ranges::reverse(steps);
    return steps;
}

/// Leaves out what is derived a second time. False if the steps now meet their contradiction early.
bool dropRepeats(const Model& model, std::vector<Step>& steps) {
    Domains known = model.declaredDomains();
    std::vector<Step> kept;
    for (Step& step : steps) {
        const bool ends = step.isContradiction();
        std::erase_if(step.derives, [&](const Atom& atom) { return atom.holdsIn(known[atom.var]); });
        applyAll(step.derives, known);
        if (std::ranges::any_of(step.derives, [&](const Atom& atom) { return known[atom.var].empty(); }))
            return false;
        if (ends || !step.derives.empty())
            kept.push_back(std::move(step));
    }
    steps = std::move(kept);
    return true;
}

} // namespace

void putBoundsFirst(const Model& model, std::vector<Step>& steps) {
    const auto isLarge = [](const Step& step) { return step.constraints.size() > 1 && step.tally.empty(); };
    if (std::ranges::none_of(model.variables, &Variable::isOpen) || std::ranges::none_of(steps, isLarge) ||
        std::ranges::any_of(steps, [](const Step& step) { return step.breakdown.has_value(); }))
        return;
    const ImpliedBounds implied = impliedBounds(model.variables, expressionsOf(model));
    if (implied.contradictory)
        return;
    std::vector<Step> bounded = steps;
    Atoms wanted;
    for (Step& step : bounded) {
        if (!isLarge(step))
            continue;
        const ImpliedBounds own = impliedWithin(model, step);
        std::vector<VarId> vars = constrainedBy(model, step.constraints);
        std::erase_if(vars, [&](VarId var) {
            const Variable& variable = model.variables[var];
            return !variable.isOpen() || variable.auxiliary || !implied.confines(var, variable.domain);
        });
        if (std::ranges::all_of(vars,
                                [&](VarId var) { return own.confines(var, model.variables[var].domain); }))
            continue;
        for (const Atom& bound : boundsAfter(implied.narrowings, vars)) {
            const bool stated = std::ranges::any_of(step.facts, [&](const Atom& fact) {
                return fact.var == bound.var && fact.relation == bound.relation;
            });
            if (stated)
                continue;
            step.facts.push_back(bound);
            wanted.push_back(bound);
        }
        sortUnique(step.facts);
    }
    const std::optional<std::vector<Step>> first = stepsTo(model, implied.narrowings, std::move(wanted));
    if (!first)
        return;
    bounded.insert(bounded.begin(), first->begin(), first->end());
    if (dropRepeats(model, bounded))
        steps = std::move(bounded);
}

} // namespace proofwalk
