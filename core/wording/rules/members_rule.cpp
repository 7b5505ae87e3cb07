// A relation between sets is a conjunction with a part for each possible member. Only the parts that a step
// uses are worth reading.
#include "core/model/evaluate.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/rules/demands.hpp"
#include "core/wording/rules/rules.hpp"

#include <algorithm>
#include <span>

namespace proofwalk::wording {
namespace {

constexpr std::size_t mostSets = 8;
constexpr std::size_t mostPartsShown = 3;

/// Whether no way to fill the sets keeps to the part and the facts, and yet breaks the atom, if there is one.
bool settles(const Scene& scene, const Expr& part, const std::optional<Atom>& atom, Assignment& values) {
    const std::vector<VarId> vars = variablesIn(part);
    const auto isFreeMember = [&](VarId var) {
        const Variable& variable = scene.model().variables[var];
        return variable.member && variable.domain == Domain(0, 1);
    };
    if (vars.size() > mostSets || !std::ranges::all_of(vars, isFreeMember) ||
        (atom && std::ranges::count(vars, atom->var) == 0))
        return false;
    for (unsigned bits = 0; bits < 1U << vars.size(); ++bits) {
        for (std::size_t i = 0; i < vars.size(); ++i)
            values[vars[i]] = bits >> i & 1;
        if (std::ranges::all_of(vars, [&](VarId var) { return scene.domain(var).contains(values[var]); }) &&
            holds(part, values) && !(atom && atom->holdsFor(values[atom->var])))
            return false;
    }
    return true;
}

} // namespace

std::optional<Words> wordMembers(const Scene& scene) {
    const Expr* expr = scene.onlyConstraint();
    const Model& model = scene.model();
    const Step& step = scene.step();
    const auto isMember = [&](const Atom& atom) { return model.variables[atom.var].member.has_value(); };
    if (expr == nullptr || expr->isVariable() || step.facts.empty() ||
        !std::ranges::all_of(step.facts, isMember))
        return std::nullopt;
    const std::span<const Expr> parts = expr->op == Op::And ? std::span(expr->args) : std::span(expr, 1);
    if (std::ranges::any_of(parts, [&](const Expr& part) { return asCount(model, part).has_value(); }))
        return std::nullopt;
    std::vector<std::optional<Atom>> goals(step.derives.begin(), step.derives.end());
    if (step.isContradiction())
        goals.emplace_back();
    Assignment values(model.variables.size());
    Phrases used;
    for (const std::optional<Atom>& goal : goals) {
        const auto part = std::ranges::find_if(
            parts, [&](const Expr& candidate) { return settles(scene, candidate, goal, values); });
        if (part == parts.end())
            return std::nullopt;
        if (const std::string text = "that " + briefText(model, *part); std::ranges::count(used, text) == 0)
            used.push_back(text);
    }
    const ConstraintId id = step.constraints.front();
    const std::string demands = used.size() <= mostPartsShown
                                    ? joined(used, ", and ")
                                    : used.front() + ", and the like for other members";
    return Words{subjectOf(model, id) + " requires " + demands + ". " + scene.grounds({}) +
                 (step.isContradiction() ? "." : ", so " + scene.conclusions() + ".")};
}

} // namespace proofwalk::wording
