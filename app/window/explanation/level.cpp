#include "app/window/explanation/level.hpp"

#include "core/base/sorted.hpp"
#include "widgets/scene.hpp"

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

Rows::Rows(std::shared_ptr<const Model> model, const std::shared_ptr<const std::vector<Step>>& steps,
           std::vector<Chapter> chapters, std::shared_ptr<const Dependencies> dependencies)
    : model_(std::move(model)), outline_(steps, std::move(chapters)),
      topSteps_(*steps), dependencies_{{nullptr, std::move(dependencies)}} {}

Rows::Rows(std::shared_ptr<const Model> model, std::shared_ptr<const Step> opened)
    : model_(std::move(model)), outline_(std::move(opened)) {}

std::span<const Step> Rows::stepsAt(int place) const {
    const Case* branch = at(place).branch;
    return branch != nullptr ? branch->steps : topSteps_;
}

Domains Rows::startAt(int place) const {
    const Case* branch = at(place).branch;
    return branch != nullptr ? knownInCase(*model_, *outline_.opened(), *branch) : model_->declaredDomains();
}

Domains Rows::knownAt(int place) const {
    Domains known = model_->declaredDomains();
    for (const std::size_t step : outline_.stepsBefore(place))
        applyAll(topSteps_[step].derives, known);
    return known;
}

const Dependencies& Rows::dependenciesAt(int place) const {
    std::shared_ptr<const Dependencies>& known = dependencies_[at(place).branch];
    if (!known)
        known = std::make_shared<const Dependencies>(startAt(place), stepsAt(place));
    return *known;
}

std::vector<int> Rows::sourcesOf(const Atoms& facts, int place) const {
    std::vector<int> sources;
    if (at(place).step == nullptr)
        return sources;
    for (const Atom& fact : facts) {
        for (const std::size_t source : dependenciesAt(place).sourcesOf(fact, at(place).number - 1))
            insertSorted(sources, placeOfStep(place, static_cast<int>(source)));
    }
    return sources;
}

std::optional<int> Rows::lastChangeOf(VarId var, int place) const {
    for (int earlier = place - 1; earlier >= placeOfStep(place, 0); --earlier) {
        if (concerns(at(earlier).step->derives, var))
            return earlier;
    }
    return std::nullopt;
}

std::vector<int> Rows::leadingTo(int place) const {
    std::vector<int> places{0, place};
    if (at(place).step != nullptr) {
        places.push_back(placeOfStep(place, -1));
        for (const std::size_t ancestor : dependenciesAt(place).ancestorsOf(at(place).number - 1))
            places.push_back(placeOfStep(place, static_cast<int>(ancestor)));
    }
    append(places, transformed(places, [this](int step) { return at(step).heading; }));
    sortUnique(places);
    return places;
}

std::vector<int> Rows::usersOf(ConstraintId constraint) const {
    std::vector<int> places;
    for (int place = 0; place < count(); ++place) {
        const Step* step = at(place).step;
        if (step != nullptr && std::ranges::find(step->constraints, constraint) != step->constraints.end())
            places.push_back(place);
    }
    return places;
}

Level openingLevel(std::shared_ptr<const Rows> rows) {
    constexpr int mostUnfolded = 6;
    const Outline& outline = rows->outline();
    std::map<int, int> sizes;
    for (int place = 1; place <= outline.lastStepRow(); ++place)
        sizes[rows->at(place).heading] += containsSorted(outline.givens(), place) ? 0 : 1;
    Level level{std::move(rows)};
    for (const auto& [heading, size] : sizes) {
        if (heading > 0 && size > mostUnfolded)
            level.folded.push_back(heading);
    }
    return level;
}

std::vector<int> placesBehind(const Level& level, const Focus& focus) {
    const Rows& rows = *level.rows;
    if (focus.constraint)
        return rows.usersOf(*focus.constraint);
    if (!focus.variable)
        return {};
    const Outline::Row& row = level.row();
    if (row.headsChapter()) {
        std::vector<std::size_t> read = rows.outline().stepsBefore(level.place);
        append(read, row.chapter->steps);
        for (auto step = read.rbegin(); step != read.rend(); ++step) {
            if (const int place = static_cast<int>(*step) + 1;
                concerns(rows.at(place).step->derives, *focus.variable))
                return {place};
        }
    }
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
