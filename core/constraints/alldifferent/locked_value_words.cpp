// If every place for a value in k houses lies within k other houses, it is used up in those. For k = 1 that
// is pointing or claiming, and for two rows and two columns an X-wing.
#include "core/constraints/alldifferent/alldifferent.hpp"
#include "core/wording/rules/house.hpp"

#include <bit>

namespace proofwalk::alldifferent {
namespace {

using wording::House;

using Houses = std::vector<const House*>;
using Shape = House::Shape;

bool inAny(const Houses& houses, VarId var) {
    return std::any_of(houses.begin(), houses.end(),
                       [var](const House* house) { return containsSorted(house->members, var); });
}

std::string namesOf(const Houses& houses) {
    Phrases names;
    for (const House* house : houses)
        names.push_back(house->name);
    return listed(names);
}

std::string techniqueOf(const Houses& bases, const Houses& covers) {
    const auto isLine = [](Shape shape) { return shape == Shape::Row || shape == Shape::Column; };
    const Shape base = bases.front()->shape;
    const Shape cover = covers.front()->shape;
    if (bases.size() == 1 && base == Shape::Box && isLine(cover))
        return "pointing";
    if (bases.size() == 1 && isLine(base) && cover == Shape::Box)
        return "claiming";
    const bool parallel = base == bases.back()->shape && cover == covers.back()->shape;
    return bases.size() == 2 && parallel && isLine(base) && isLine(cover) && base != cover ? "X-wing" : "";
}

std::optional<Words> wordSplit(const wording::Scene& scene, const Houses& bases, const Houses& covers,
                               Value value) {
    std::vector<VarId> places;
    for (const House* base : bases) {
        if (!base->needsEveryValue() || !base->values.contains(value))
            return std::nullopt;
        for (const VarId var : base->placesFor(scene, value)) {
            // A place shared by two bases would serve both with one occurrence.
            if (!inAny(covers, var) || containsSorted(places, var))
                return std::nullopt;
            insertSorted(places, var);
        }
    }
    for (const Atom& atom : scene.step().derives) {
        if (places.empty() || !inAny(covers, atom.var) || containsSorted(places, atom.var))
            return std::nullopt;
    }
    const std::string digit = valueText(scene.model().variables[places.front()], value);
    return Words{"In " + namesOf(bases) + ", " + digit + " can only go in " +
                     listed(variableNames(scene.model(), places), "or") + ". That uses up the " + digit +
                     " of " + namesOf(covers) + ", so " + scene.conclusions() + ".",
                 // With a single place in a house, it is a hidden single in disguise.
                 places.size() >= 2 * bases.size() ? techniqueOf(bases, covers) : ""};
}

} // namespace

std::optional<Words> wordLockedValue(const wording::Scene& scene) {
    const Step& step = scene.step();
    const std::size_t count = step.constraints.size();
    if ((count != 2 && count != 4) || step.isContradiction())
        return std::nullopt;
    const Value value = step.derives.front().value;
    for (const Atom& atom : step.derives) {
        if (atom.relation != Relation::NotEqual || atom.value != value)
            return std::nullopt;
    }
    const std::optional<std::vector<House>> houses = housesOf(scene);
    if (!houses)
        return std::nullopt;
    for (unsigned chosen = 0; chosen < 1U << count; ++chosen) {
        if (std::popcount(chosen) != static_cast<int>(count / 2))
            continue;
        Houses bases;
        Houses covers;
        for (std::size_t i = 0; i < count; ++i)
            ((chosen >> i & 1) != 0 ? bases : covers).push_back(&(*houses)[i]);
        if (std::optional<Words> words = wordSplit(scene, bases, covers, value))
            return words;
    }
    return std::nullopt;
}

} // namespace proofwalk::alldifferent
