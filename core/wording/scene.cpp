#include "core/wording/claims.hpp"
#include "core/wording/rules.hpp"
#include "core/wording/wording.hpp"

#include <algorithm>

namespace proofwalk::wording {

Scene::Scene(const Model& model, const GridView* grid, const Step& step)
    : model_(model), grid_(grid), step_(step) {
    for (const Atom& fact : step.facts)
        fact.applyTo(narrowed_.try_emplace(fact.var, model.variables[fact.var].domain).first->second);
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
