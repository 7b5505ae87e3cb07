#include "app/window/explanation/origin.hpp"

#include <algorithm>
#include <iterator>

namespace proofwalk {
namespace {

bool concerns(const Atoms& atoms, VarId var) {
    return std::ranges::find(atoms, var, &Atom::var) != atoms.end();
}

/// A variable stands for what the step uses of it.
Atoms factsMeant(const Step& step, const Focus& focus) {
    if (focus.atom)
        return {*focus.atom};
    Atoms facts;
    std::ranges::copy_if(step.facts, std::back_inserter(facts),
                         [&](const Atom& fact) { return fact.var == focus.variable; });
    return facts;
}

std::vector<int> givensOf(const Rows& rows, VarId var) {
    std::vector<int> places;
    for (const int place : rows.outline().givens()) {
        if (concerns(rows.at(place).step->derives, var))
            places.push_back(place);
    }
    return places;
}

} // namespace

std::vector<int> placesBehind(const Level& level, const Focus& focus) {
    const Rows& rows = *level.rows;
    if (focus.constraint)
        return rows.usersOf(*focus.constraint);
    if (!focus.variable)
        return {};
    const Outline::Row& row = level.row();
    if (row.step == nullptr)
        return givensOf(rows, *focus.variable);
    const Atoms facts = factsMeant(*row.step, focus);
    std::vector<int> places = rows.sourcesOf(facts, level.place);
    if (const std::optional<int> change =
            facts.empty() ? rows.lastChangeOf(*focus.variable, level.place) : std::nullopt)
        places = {*change};
    if (places.empty() && row.branch != nullptr && concerns(row.branch->assumedAtoms, *focus.variable))
        places = {rows.placeOfStep(level.place, -1)};
    return places;
}

std::optional<Levels> follow(Levels levels, const Focus& focus) {
    for (; !levels.empty(); levels.pop_back()) {
        Level& level = levels.back();
        const std::vector<int> places = placesBehind(level, focus);
        if (places.empty())
            continue;
        const auto next = std::ranges::upper_bound(places, level.place);
        if (focus.constraint)
            level.place = next == places.end() ? places.front() : *next;
        else
            level.place = places.back();
        return levels;
    }
    return std::nullopt;
}

} // namespace proofwalk
