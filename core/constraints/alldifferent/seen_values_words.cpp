// A variable repeats no value that is placed in any of its houses. That can leave it one value, or leave a
// value one place in a house, which is how people find most digits.
#include "core/constraints/alldifferent/alldifferent.hpp"
#include "core/wording/rules/house.hpp"

namespace proofwalk::alldifferent {
namespace {

using wording::House;

/// One house of a Sudoku, and one for each of its other cells.
constexpr std::size_t mostHouses = 9;

/// Those of `wanted` that the facts give to a member other than `var`; none if `var` is no member.
Domain seenIn(const wording::Scene& scene, const House& house, VarId var, const Domain& wanted) {
    if (!containsSorted(house.members, var))
        return {};
    std::vector<Value> placed;
    for (const VarId other : house.members) {
        const Domain& domain = scene.domain(other);
        if (other != var && domain.fixed() && wanted.contains(domain.min()))
            placed.push_back(domain.min());
    }
    return Domain::ofValues(placed);
}

std::optional<Words> wordLastValue(const wording::Scene& scene, const std::vector<House>& houses) {
    const Atom& conclusion = scene.step().derives.front();
    const Variable& variable = scene.model().variables[conclusion.var];
    const Domain& left = scene.domain(conclusion.var);
    Domain unexplained = left;
    conclusion.negated().applyTo(unexplained);

    Phrases reasons;
    bool rangeIsObvious = false;
    for (const House& house : houses) {
        const Domain seen = seenIn(scene, house, conclusion.var, unexplained);
        if (seen.empty())
            continue;
        reasons.push_back(valuesText(variable, seen, "or") + " from " + house.name);
        unexplained = unexplained.without(seen);
        rangeIsObvious = rangeIsObvious || (house.needsEveryValue() && house.values == left);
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

std::optional<Words> wordLastPlace(const wording::Scene& scene, const std::vector<House>& houses,
                                   const House& home) {
    const Atom& conclusion = scene.step().derives.front();
    if (conclusion.relation != Relation::Equal || !containsSorted(home.members, conclusion.var) ||
        !home.needsEveryValue() || !home.values.contains(conclusion.value))
        return std::nullopt;
    const Domain value(conclusion.value, conclusion.value);
    std::vector<VarId> others = home.members;
    std::erase(others, conclusion.var);

    Phrases holders;
    for (const House& house : houses) {
        const auto barred = [&](VarId var) { return !seenIn(scene, house, var, value).empty(); };
        if (&house != &home && std::erase_if(others, barred) > 0)
            holders.push_back(house.name);
    }
    const auto isOpen = [&](VarId var) { return scene.domain(var).contains(conclusion.value); };
    if (holders.empty() || std::ranges::any_of(others, isOpen))
        return std::nullopt;
    const Model& model = scene.model();
    const std::string rest =
        others.empty()
            ? ""
            : ", and " + listed(variableNames(model, others), "and", mostHouses) + " cannot take it";
    return Words{"In " + home.name + ", " + valuesText(model.variables[conclusion.var], value, "or") +
                     " must go somewhere. It is already in " + listed(holders, "and", mostHouses) + rest +
                     ", so " + scene.conclusions() + ".",
                 scene.grid() != nullptr ? "hidden single" : ""};
}

} // namespace

std::optional<Words> wordSeenValues(const wording::Scene& scene) {
    const Step& step = scene.step();
    if (step.constraints.size() < 2 || step.constraints.size() > mostHouses || step.derives.size() != 1)
        return std::nullopt;
    const std::optional<std::vector<House>> houses = housesOf(scene);
    if (!houses)
        return std::nullopt;
    std::optional<Words> words = wordLastValue(scene, *houses);
    for (auto home = houses->begin(); !words && home != houses->end(); ++home)
        words = wordLastPlace(scene, *houses, *home);
    return words;
}

} // namespace proofwalk::alldifferent
