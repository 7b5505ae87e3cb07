#include "core/base/sorted.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/origins.hpp"
#include "core/wording/rules/rules.hpp"
#include "core/wording/wording.hpp"

#include <algorithm>

namespace proofwalk::wording {
namespace {

/// `declared` is a clause on the domains that `vars` have from the start.
std::string knownAndDeclared(const Model& model, const std::string& known, const std::string& declared,
                             const std::vector<VarId>& vars) {
    if (declared.empty())
        return known.empty() ? "" : "Here " + known;
    const std::string clause = originText(model, vars) + ", " + declared;
    if (known.empty())
        return capitalised(clause);
    const bool isList = known.find(" and ") != std::string::npos;
    return "Here " + known + (isList ? "; " : " and, ") + clause;
}

} // namespace

Scene::Scene(const Model& model, const GridView* grid, const Step& step)
    : model_(model), grid_(grid), step_(step) {
    for (const Atom& fact : step.facts)
        fact.applyTo(narrowed_.try_emplace(fact.var, model.variables[fact.var].domain).first->second);
}

Scene::Scene(const Scene& whole, const Step& step, const Expr& part, std::string requirement)
    : Scene(whole.model_, whole.grid_, step) {
    work_ = whole.work_;
    part_ = &part;
    partRequirement_ = std::move(requirement);
}

const Domain& Scene::domain(VarId var) const {
    const auto found = narrowed_.find(var);
    return found != narrowed_.end() ? found->second : model_.variables[var].domain;
}

bool Scene::factsClash() const {
    return std::any_of(narrowed_.begin(), narrowed_.end(),
                       [](const auto& entry) { return entry.second.empty(); });
}

const Expr* Scene::onlyConstraint() const {
    if (isPart())
        return part_;
    return step_.constraints.size() == 1 ? &model_.constraints[step_.constraints.front()].expr : nullptr;
}

std::string Scene::facts() const {
    Phrases clauses = claims(model_, step_.facts);
    for (const Expr& comparison : step_.comparisons)
        clauses.push_back(comparisonText(model_, comparison));
    return listedClauses(clauses);
}

std::string Scene::conclusions() const {
    return claimText(model_, step_.derives);
}

std::string Scene::requirement() const {
    return isPart() ? partRequirement_ : proofwalk::requirement(model_, step_.constraints.front());
}

std::string Scene::grounds(std::vector<VarId> declared) const {
    sortUnique(declared);
    std::vector<std::pair<std::string, Phrases>> groups;
    std::vector<VarId> recalled;
    for (const VarId var : declared) {
        const Variable& variable = model_.variables[var];
        const bool stated =
            domain(var).fixed() &&
            std::ranges::count(step_.facts, Atom{var, Relation::Equal, domain(var).min()}) > 0;
        const bool boundedSince = variable.openBelow && variable.openAbove &&
                                  domain(var).min() > variable.domain.min() &&
                                  domain(var).max() < variable.domain.max();
        if (variable.boolean || variable.auxiliary || stated || boundedSince)
            continue;
        const std::string values = valuesText(variable, variable.domain, "or");
        auto group = std::ranges::find(groups, values, &decltype(groups)::value_type::first);
        if (group == groups.end())
            group = groups.insert(group, {values, {}});
        group->second.push_back(variable.name);
        recalled.push_back(var);
    }
    Phrases clauses;
    clauses.reserve(groups.size());
    for (const auto& [values, names] : groups)
        clauses.push_back(listed(names) + " can only be " + values);
    return knownAndDeclared(model_, facts(), listedClauses(clauses, 4), recalled);
}

std::string Scene::groundsOf(Atoms reasons) const {
    sortUnique(reasons);
    Atoms known;
    Atoms declared;
    for (const Atom& atom : reasons)
        (atom.holdsIn(model_.variables[atom.var].domain) ? declared : known).push_back(atom);
    return knownAndDeclared(model_, claimText(model_, known), claimText(model_, declared),
                            transformed(declared, &Atom::var));
}

std::string Scene::opening(const std::vector<VarId>& declared) const {
    const std::string known = grounds(declared);
    return requirement() + ". " + (known.empty() ? "" : known + ". ");
}

std::string Scene::therefore(const std::vector<VarId>& declared) const {
    const std::string known = grounds(declared);
    return requirement() + (known.empty() ? ", so " : ". " + known + ", so ");
}

std::optional<Reason> Scene::reasonFor(ConstraintId constraint, const std::optional<Atom>& conclusion) const {
    const DomainOf known = [this](VarId var) -> const Domain& { return domain(var); };
    return factsClash() ? std::nullopt
                        : proofwalk::reasonFor(model_.constraints[constraint].expr, known, conclusion);
}

std::map<VarId, Domain> Scene::lostValues() const {
    std::map<VarId, Domain> lost;
    for (const Atom& atom : step_.derives)
        atom.applyTo(lost.try_emplace(atom.var, domain(atom.var)).first->second);
    for (auto& [var, values] : lost)
        values = domain(var).without(values);
    return lost;
}

std::vector<VarId> Scene::narrowedToTheRest() const {
    std::vector<VarId> vars;
    for (const Atom& atom : step_.derives) {
        if (atom.relation != Relation::NotEqual)
            insertSorted(vars, atom.var);
    }
    return vars;
}

Atoms Scene::movedBounds() const {
    Atoms bounds;
    for (const Atom& atom : step_.derives) {
        if (atom.relation != Relation::Equal) {
            bounds.push_back(atom);
            continue;
        }
        if (domain(atom.var).min() < atom.value)
            bounds.push_back({atom.var, Relation::AtLeast, atom.value});
        if (domain(atom.var).max() > atom.value)
            bounds.push_back({atom.var, Relation::AtMost, atom.value});
    }
    return bounds;
}

std::string Scene::closing() const {
    Atoms fixed = step_.derives;
    std::erase_if(fixed, [](const Atom& atom) { return atom.relation != Relation::Equal; });
    return fixed.empty() ? "" : " That leaves no slack: " + claimText(model_, fixed) + ".";
}

} // namespace proofwalk::wording
