#include "app/window/explanation/level.hpp"

#include "core/model/sorted.hpp"
#include "widgets/scene.hpp"

#include <algorithm>

namespace proofwalk {

Rows::Rows(std::shared_ptr<const Model> model, const std::shared_ptr<const std::vector<Step>>& steps,
           std::shared_ptr<const Dependencies> dependencies)
    : model_(std::move(model)), outline_(steps),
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
        const Atoms& derived = at(earlier).step->derives;
        if (std::ranges::find(derived, var, &Atom::var) != derived.end())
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

} // namespace proofwalk
