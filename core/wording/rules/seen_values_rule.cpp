// A variable in several houses repeats no value placed in any of them. This is how people find most digits.
#include "core/model/sorted.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/phrases.hpp"
#include "core/wording/rules/house.hpp"

namespace proofwalk::wording {
namespace {

/// A row, a column, a box and two diagonals.
constexpr std::size_t mostHouses = 5;

/// Those of `wanted` that the facts give to another member.
Domain placedIn(const Scene& scene, const House& house, VarId var, const Domain& wanted) {
    std::vector<Value> placed;
    for (const VarId other : house.members) {
        const Domain& domain = scene.domain(other);
        if (other != var && domain.fixed() && wanted.contains(domain.min()))
            placed.push_back(domain.min());
    }
    return Domain::ofValues(placed);
}

} // namespace

std::optional<Words> wordSeenValues(const Scene& scene) {
    const Step& step = scene.step();
    if (step.constraints.size() < 2 || step.constraints.size() > mostHouses || step.derives.size() != 1)
        return std::nullopt;
    const Atom& conclusion = step.derives.front();
    const Variable& variable = scene.model().variables[conclusion.var];
    const Domain& left = scene.domain(conclusion.var);
    Domain unexplained = left;
    conclusion.negated().applyTo(unexplained);

    Phrases reasons;
    bool rangeIsObvious = false;
    for (const ConstraintId constraint : step.constraints) {
        const std::optional<House> house = houseOf(scene, constraint);
        if (!house || !containsSorted(house->members, conclusion.var))
            return std::nullopt;
        rangeIsObvious = rangeIsObvious || (house->needsEveryValue() && house->values == left);
        const Domain placed = placedIn(scene, *house, conclusion.var, unexplained);
        if (!placed.empty())
            reasons.push_back(valuesText(variable, placed, "or") + " from " + house->name);
        unexplained = unexplained.without(placed);
    }
    if (reasons.empty() || !unexplained.empty())
        return std::nullopt;
    const std::string range =
        rangeIsObvious ? "" : " can only be " + valuesText(variable, left, "or") + ", and";
    const bool single = scene.grid() != nullptr && conclusion.relation == Relation::Equal;
    return Words{variable.name + range + " cannot repeat " + joined(reasons, ", nor ") + ", so " +
                     scene.conclusions() + ".",
                 single ? "naked single" : ""};
}

} // namespace proofwalk::wording
