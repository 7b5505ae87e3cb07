#include "core/wording/chapters/argument.hpp"

#include "core/base/sorted.hpp"
#include "core/model/rules.hpp"

#include <array>
#include <set>

namespace proofwalk::wording {

Role roleOf(const Step& step) {
    if (!step.tally.empty())
        return Role::Tally;
    if (step.opaque)
        return Role::Search;
    if (step.technique == "given")
        return Role::Given;
    const bool named = !step.technique.empty() && step.technique != "case split";
    if (step.breakdown && !named)
        return Role::Cases;
    constexpr std::array routines{"elimination", "job order", "precedence", "assumed order", "last option"};
    return named && std::ranges::count(routines, step.technique) == 0 ? Role::Pattern : Role::Routine;
}

Argument::Argument(const Model& model, const GridView* grid, std::span<const Step> steps)
    : model_(model), grid_(grid), steps_(steps), dependencies_(model.declaredDomains(), steps) {
    std::map<std::string, int> rules;
    std::map<ConstraintId, int> ruleOf;
    for (const Step& step : steps) {
        for (const ConstraintId id : step.constraints) {
            if (!ruleOf.contains(id))
                ruleOf[id] =
                    rules.try_emplace(ruleKey(model, model.constraints[id]), rules.size()).first->second;
        }
    }
    std::map<std::pair<Role, std::vector<int>>, int> kinds;
    for (const Step& step : steps) {
        std::vector<int> used = transformed(step.constraints, [&](ConstraintId id) { return ruleOf[id]; });
        sortUnique(used);
        kinds_.push_back(kinds.try_emplace({roleOf(step), std::move(used)}, kinds.size()).first->second);
    }
}

Places Argument::sourcesOf(const Atoms& facts, std::size_t step) const {
    Places sources;
    for (const Atom& fact : facts)
        append(sources, dependencies_.sourcesOf(fact, step));
    sortUnique(sources);
    return sources;
}

Places Argument::leadingTo(const Places& steps) const {
    std::vector<bool> reached(size());
    for (const std::size_t step : steps)
        reached[step] = true;
    Places found;
    for (std::size_t step = size(); step-- > 0;) {
        if (!reached[step])
            continue;
        found.push_back(step);
        for (const std::size_t parent : dependencies_.parentsOf(step))
            reached[parent] = true;
    }
    std::ranges::reverse(found);
    return found;
}

std::vector<ConstraintId> Argument::constraintsOf(const Places& steps, const Places& heads) const {
    std::vector<ConstraintId> ranked;
    std::set<ConstraintId> seen;
    const auto take = [&](std::size_t step) {
        for (const ConstraintId id : steps_[step].constraints) {
            if (seen.insert(id).second)
                ranked.push_back(id);
        }
    };
    std::ranges::for_each(heads, take);
    for (std::size_t i = steps.size(); i-- > 0;) {
        if (roleOf(steps_[steps[i]]) > Role::Routine)
            take(steps[i]);
    }
    std::for_each(steps.rbegin(), steps.rend(), take);
    return ranked;
}

} // namespace proofwalk::wording
