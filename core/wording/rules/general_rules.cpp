// Wording that suits any step: list the few combinations that remain, or say no more than the step itself
// does.
#include "core/base/sorted.hpp"
#include "core/model/constrained.hpp"
#include "core/model/evaluate.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/origins.hpp"
#include "core/wording/rules/house.hpp"
#include "core/wording/wording.hpp"

#include <algorithm>

namespace proofwalk::wording {
namespace {

std::string recalling(const Scene& scene, const std::vector<VarId>& declared) {
    const std::string grounds = scene.grounds(declared);
    return grounds.empty() ? "" : grounds + ". ";
}

/// Names the constraints, and the variables through which they act on each other.
std::string meetingText(const Scene& scene) {
    const Model& model = scene.model();
    Phrases names;
    std::map<VarId, int> uses;
    for (const ConstraintId id : scene.step().constraints) {
        const std::optional<House> house = scene.grid() != nullptr ? houseOf(scene, id) : std::nullopt;
        names.push_back(house ? house->name : mention(model, id));
        for (const VarId var : variablesIn(model.constraints[id].expr))
            ++uses[var];
    }
    Phrases shared;
    for (const auto& [var, count] : uses) {
        const Variable& variable = model.variables[var];
        const std::string& name = variable.member ? variable.member->set : taskName(model, var);
        if (count > 1 && !variable.auxiliary && (shared.empty() || shared.back() != name))
            shared.push_back(name);
    }
    std::string text =
        "This takes " + counted(names.size(), "constraint") + " together: " + listed(names) + ". ";
    if (shared.empty())
        return text;
    return text + (names.size() == 2 ? "They share " : "They are linked through ") + listed(shared) + ". ";
}

std::string wordDomains(const Scene& scene) {
    const Step& step = scene.step();
    std::vector<VarId> vars = transformed(step.isContradiction() ? step.facts : step.derives, &Atom::var);
    for (const Expr& comparison : step.comparisons)
        append(vars, variablesIn(comparison));
    const std::string grounds = scene.grounds(vars);
    if (grounds.empty())
        return step.isContradiction()
                   ? "The declared domains leave no value."
                   : "Within " + domainsText(scene.model(), vars) + ", " + scene.conclusions() + ".";
    return grounds +
           (step.isContradiction() ? ", which leaves no value." : ", so " + scene.conclusions() + ".");
}

} // namespace

std::optional<Words> combinationsLeft(const Scene& scene) {
    constexpr std::size_t mostOpen = 4;
    constexpr std::size_t mostShown = 5;
    constexpr Wide mostTried = 5000;
    const Model& model = scene.model();
    Assignment values(model.variables.size());
    std::vector<VarId> open;
    Wide count = 1;
    for (const VarId var : constrainedBy(scene.model(), scene.step().constraints)) {
        values[var] = scene.domain(var).min();
        count *= scene.domain(var).size();
        if (!scene.domain(var).fixed())
            open.push_back(var);
        if (count > (scene.isOnTrial() ? mostByPencil : mostTried) || open.size() > mostOpen ||
            model.variables[var].auxiliary)
            return std::nullopt;
    }
    const auto tuple = [](const Phrases& items) {
        return items.size() == 1 ? items.front() : '(' + joined(items, ", ") + ')';
    };
    Phrases found;
    for (Wide tried = 0; tried < count && found.size() <= mostShown; ++tried) {
        if (std::ranges::all_of(scene.step().constraints,
                                [&](ConstraintId id) { return holds(model.constraints[id].expr, values); })) {
            const auto text = [&](VarId var) { return valueText(model.variables[var], values[var]); };
            found.push_back(tuple(transformed(open, text)));
        }
        for (std::size_t i = open.size(); i-- > 0;) {
            const Domain& domain = scene.domain(open[i]);
            const bool wraps = values[open[i]] == domain.max();
            values[open[i]] = wraps ? domain.min() : domain.next(values[open[i]] + 1);
            if (!wraps)
                break;
        }
    }
    if (open.empty() || found.size() > mostShown || found.empty() != scene.step().isContradiction())
        return std::nullopt;
    const std::string names = tuple(variableNames(model, open));
    const std::string text =
        !found.empty() ? "Only " + names + " = " + listed(found, "or") + " fits, so " + scene.conclusions()
        : count == 2   ? "Neither value of " + names + " fits"
                       : "None of the " + numberText(count) + " values of " + names + " fits";
    return Words{text + ".", "", count > mostByPencil};
}

std::string bareOutcome(const Scene& scene) {
    const std::size_t size = scene.step().constraints.size();
    if (scene.step().isContradiction())
        return size == 1 ? "No choice of values satisfies it."
                         : std::string("They cannot ") + (size == 2 ? "both" : "all") + " hold.";
    return (size == 1 ? "In every way of satisfying it, " : "In every way of satisfying them, ") +
           scene.conclusions() + ".";
}

Words wordGenerally(const Scene& scene) {
    const Step& step = scene.step();
    if (step.constraints.empty())
        return {wordDomains(scene)};
    const bool several = step.constraints.size() > 1;
    const bool plain = !scene.factsClash() && step.comparisons.empty();
    const std::optional<Words> left = plain ? combinationsLeft(scene) : std::nullopt;
    // Everyone knows the digits of a grid, and the windows of many tasks would bury the rest.
    const bool drawn =
        several && (scene.grid() != nullptr || std::holds_alternative<ScheduleView>(scene.model().view));
    return {(several ? meetingText(scene) : scene.requirement() + ". ") +
                recalling(scene, drawn ? std::vector<VarId>()
                                       : constrainedBy(scene.model(), scene.step().constraints)) +
                (left ? left->text : bareOutcome(scene)),
            "", several || !left || left->opaque};
}

} // namespace proofwalk::wording
