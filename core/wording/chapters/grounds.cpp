#include "core/wording/chapters/grounds.hpp"

#include "core/base/sorted.hpp"
#include "core/model/operators.hpp"
#include "core/model/rules.hpp"
#include "core/model/shapes.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/origins.hpp"
#include "core/wording/rule_names.hpp"

#include <set>

namespace proofwalk::wording {
namespace {

/// What follows the facts of a given whose name would only repeat them: "(line 4)" or "as given". Empty for
/// any other step.
std::string givenTag(const Model& model, const Step& step) {
    if (roleOf(step) != Role::Given || step.constraints.size() != 1 || !step.facts.empty())
        return "";
    const Constraint& entry = model.constraints[step.constraints[0]];
    if (!entry.name.empty() && !isFormula(splitName(entry.name).title) && !isPlainGiven(model, entry))
        return "";
    const std::string place = rulePlace(model, step.constraints[0]);
    return place.empty() ? "as given" : '(' + place + ')';
}

/// What the atoms say. Where several leave a variable few values, those are named instead.
Phrases clausesOf(const Model& model, const Atoms& atoms) {
    constexpr std::size_t mostRuns = 3;
    std::map<VarId, Atoms> byVariable;
    for (const Atom& atom : atoms)
        byVariable[atom.var].push_back(atom);
    Atoms plain;
    Phrases choices;
    for (const auto& [var, own] : byVariable) {
        const Variable& variable = model.variables[var];
        Domain left = variable.domain;
        for (const Atom& atom : own)
            atom.applyTo(left);
        const auto struck = std::ranges::count(own, Relation::NotEqual, &Atom::relation);
        const bool mixed = struck > 0 && struck < std::ssize(own) && !variable.absent && !variable.isOpen();
        if (own.size() > 1 && left.fixed())
            plain.push_back({var, Relation::Equal, left.min()});
        else if (mixed && !left.empty() && left.intervals().size() <= mostRuns &&
                 taskOf(model, var) == nullptr)
            choices.push_back(variable.name + " is " + valuesText(variable, left, "or"));
        else
            append(plain, own);
    }
    Phrases clauses = claims(model, plain);
    append(clauses, choices);
    return clauses;
}

} // namespace

std::string factsText(const Model& model, const Atoms& atoms, Detail detail) {
    constexpr std::size_t mostSampled = 6;
    std::vector<VarId> vars;
    std::set<VarId> seen;
    for (const Atom& atom : atoms) {
        if (seen.insert(atom.var).second)
            vars.push_back(atom.var);
    }
    const bool fixed = std::ranges::count(atoms, Relation::Equal, &Atom::relation) == std::ssize(atoms);
    const auto others = [&](std::size_t shown) {
        const std::size_t count = vars.size() - shown;
        const std::vector<VarId> rest(vars.end() - static_cast<std::ptrdiff_t>(count), vars.end());
        return (count <= 2 && detail != Detail::Bare
                    ? listed(variableNames(model, rest))
                    : counted(count, shown > 0 ? "more variable" : "variable")) +
               (count == 1 ? " is " : " are ") + (fixed ? "fixed" : "narrowed");
    };
    // To leave one variable out saves few words.
    const auto mostWords = byDetail<std::size_t>(detail, 26, 20, 15, 12) + (vars.size() <= 2 ? 6 : 0);
    for (std::size_t shown = vars.size(); shown > 0 && detail != Detail::Bare;
         shown = std::min(shown - 1, mostSampled)) {
        const std::set<VarId> sampled(vars.begin(), vars.begin() + static_cast<std::ptrdiff_t>(shown));
        Atoms sample = atoms;
        std::erase_if(sample, [&](const Atom& atom) { return !sampled.contains(atom.var); });
        Phrases clauses = clausesOf(model, sample);
        if (shown < vars.size())
            clauses.push_back(others(shown));
        std::string text = listedClauses(clauses, clauses.size());
        if (wordCount(text) <= mostWords + (shown == 1 && vars.size() > 2 ? 6 : 0))
            return text;
    }
    return others(0);
}

std::string placedText(const Model& model, const Step& step) {
    std::string text = step.text;
    if (step.constraints.size() != 1 || !step.tally.empty())
        return text;
    const ConstraintId id = step.constraints.front();
    const std::string name = mention(model, id);
    const std::string place = rulePlace(model, id);
    const std::size_t at = text.find(name);
    if (at == std::string::npos)
        return place.empty() || text.find(capitalised(place)) != std::string::npos ||
                       text.find(place) != std::string::npos
                   ? text
                   : "By " + ruleMention(model, {id}) + ": " + text;
    if (!place.empty() && text.find(place) == std::string::npos)
        text.insert(at + name.size(), " (" + place + ')');
    return text;
}

Atoms declaredBoundsOf(const Scene& scene) {
    const Expr* expr = scene.onlyConstraint();
    if (expr == nullptr || !isComparison(expr->op) || expr->op == Op::NotEqual || scene.factsClash())
        return {};
    const std::optional<shapes::Sum> sum = shapes::asDifference(expr->args[0], expr->args[1]);
    if (!sum)
        return {};
    // With a sign of 1 the comparison keeps `left - right` down, so its terms are taken at their least.
    const auto boundOf = [&](VarId var, Wide weight) {
        return weight > 0 ? Atom{var, Relation::AtLeast, scene.domain(var).min()}
                          : Atom{var, Relation::AtMost, scene.domain(var).max()};
    };
    Atoms bounds;
    const Atoms moved = scene.movedBounds();
    for (const int sign : {1, -1}) {
        if (expr->op != Op::Equal && (sign > 0) != (expr->op == Op::Less || expr->op == Op::LessEqual))
            continue;
        Wide least = sign * sum->constant;
        for (const auto& [var, weight] : sum->weights)
            least += sign * weight * boundOf(var, sign * weight).value;
        std::vector<VarId> pressed;
        for (const Atom& atom : moved) {
            const auto term = sum->weights.find(atom.var);
            if (term != sum->weights.end() &&
                atom.relation == (sign * term->second > 0 ? Relation::AtMost : Relation::AtLeast))
                pressed.push_back(atom.var);
        }
        if (scene.step().isContradiction() ? expr->op == Op::Equal && least <= 0 : pressed.empty())
            continue;
        for (const auto& [var, weight] : sum->weights) {
            const Variable& variable = scene.model().variables[var];
            const Atom bound = boundOf(var, sign * weight);
            const bool plain = variable.boolean || variable.auxiliary ||
                               (bound.relation == Relation::AtLeast && bound.value == 0);
            if (!plain && bound.holdsIn(variable.domain) && pressed != std::vector{var})
                bounds.push_back(bound);
        }
    }
    return bounds;
}

Grounds::Grounds(const Argument& argument, const Atoms& facts, std::size_t step)
    : Grounds(argument, transformed(facts, [&](const Atom& fact) {
                  return Use{fact, step};
              })) {}

Grounds::Grounds(const Argument& argument, const std::vector<Use>& uses) : argument_(argument) {
    constexpr std::size_t mostSides = 3;
    constexpr std::size_t mostApart = 2;
    struct Gathered {
        Atoms facts;
        Places sources;
    };
    Gathered all;
    std::map<std::size_t, Gathered> byStep;
    for (const auto& [fact, step] : uses) {
        const Places sources = argument.dependencies().sourcesOf(fact, step);
        if (sources.empty()) {
            if (fact.holdsIn(argument.model().variables[fact.var].domain))
                declared_.push_back(fact);
            continue;
        }
        for (Gathered* side : {&all, &byStep[sources.back()]}) {
            side->facts.push_back(fact);
            append(side->sources, sources);
        }
    }
    if (byStep.empty())
        return;
    whole_ = traced(all.facts, all.sources);
    // Two facts are the two things that collide, even if one rule gave both. More are told rule by rule, and
    // many as what was given against what was derived.
    for (const bool coarse : {false, true}) {
        std::map<std::string, Gathered> sides;
        for (const auto& [step, gathered] : byStep) {
            const bool given = roleOf(argument[step]) == Role::Given;
            const std::string tag = givenTag(argument.model(), argument[step]);
            Gathered& side = sides[coarse                       ? std::to_string(given ? 1 : 0)
                                   : !tag.empty()               ? 't' + tag
                                   : byStep.size() <= mostApart ? std::to_string(step)
                                                                : std::to_string(argument.kindOf(step))];
            append(side.facts, gathered.facts);
            append(side.sources, gathered.sources);
        }
        if (sides.size() > mostSides)
            continue;
        for (auto& [key, side] : sides)
            sides_.push_back(traced(std::move(side.facts), std::move(side.sources)));
        std::ranges::stable_sort(sides_, {}, [](const Side& side) { return side.sources.back(); });
        break;
    }
}

Grounds::Side Grounds::traced(Atoms facts, Places sources) const {
    sortUnique(sources);
    const Places steps = argument_.leadingTo(sources);
    Side side{std::move(facts), sources, argument_.constraintsOf(steps, sources)};
    side.tag = givenTag(argument_.model(), argument_[steps.back()]);
    if (!side.tag.empty() && std::ranges::any_of(steps, [&](std::size_t step) {
            return givenTag(argument_.model(), argument_[step]) != side.tag;
        }))
        side.tag.clear();
    constexpr std::size_t mostLookedInto = 3;
    if (steps.size() <= mostLookedInto) {
        for (const std::size_t step : steps)
            append(side.declared, declaredBoundsOf(argument_.sceneOf(step)));
        sortUnique(side.declared);
    }
    return side;
}

std::string Grounds::sideText(const Side& side, Detail detail) const {
    const Model& model = argument_.model();
    const std::string facts = factsText(model, side.facts, std::min(detail, Detail::Brief));
    if (!side.tag.empty())
        return facts + ' ' + side.tag;
    std::string text = facts + " because of " + rulesText(argument_, side.constraints, detail);
    if (detail == Detail::Full && !side.declared.empty())
        text += " (" + originText(model, transformed(side.declared, &Atom::var)) + ", " +
                factsText(model, side.declared, Detail::Fair) + ')';
    return text;
}

std::string Grounds::text(Detail detail) const {
    Phrases clauses;
    const auto readsAsFirst = [&](const Side& side) {
        return side.tag.empty() && rulesText(argument_, side.constraints, detail) ==
                                       rulesText(argument_, sides_[0].constraints, detail);
    };
    if (sides_.size() > 1 &&
        ((detail >= Detail::Terse && sides_.size() > 2) || std::ranges::all_of(sides_, readsAsFirst)))
        clauses.push_back(sideText(whole_, detail));
    else
        clauses = transformed(sides_, [&](const Side& side) { return sideText(side, detail); });
    if (!declared_.empty())
        clauses.push_back(factsText(argument_.model(), declared_, std::max(detail, Detail::Fair)) + ' ' +
                          originText(argument_.model(), transformed(declared_, &Atom::var)));
    if (clauses.size() > 1)
        clauses.back().insert(0, "and ");
    return joined(clauses, clauses.size() > 2 ? "; " : ", ");
}

std::string Grounds::origins(Detail detail) const {
    if (whole_.tag == "as given" && argument_.grid() == nullptr)
        return counted(whole_.constraints.size(), "given");
    return rulesText(argument_, whole_.constraints, detail);
}

} // namespace proofwalk::wording
