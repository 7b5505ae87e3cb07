// What a breakdown splits on. The re-check has confirmed that the cases cover every way in which the step
// could fail. So "one of them holds" is true outright only of a contradiction, and otherwise only "if not".
#include "core/model/infer_view.hpp"
#include "core/model/shapes.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/rules/house.hpp"
#include "core/wording/wording.hpp"

#include <algorithm>

namespace proofwalk {
namespace wording {
namespace {

/// The one atom that each case assumes; empty if some case assumes anything else.
Atoms soleAtoms(const Breakdown& breakdown) {
    Atoms atoms;
    for (const Case& branch : breakdown.cases) {
        if (branch.assumedAtoms.size() != 1 || !branch.assumedComparisons.empty())
            return {};
        atoms.push_back(branch.assumedAtoms.front());
    }
    return atoms;
}

std::string owingTo(const Model& model, const Breakdown& breakdown) {
    return breakdown.because.empty() ? "" : ", because of " + listed(mentionsOf(model, breakdown.because));
}

bool shareMachine(const Model& model, const Breakdown& breakdown, const TaskOrder& order) {
    if (breakdown.because.size() != 1 || order.first->resource.empty() ||
        order.first->resource != order.second->resource)
        return false;
    const std::optional<shapes::Resource> resource =
        shapes::asResource(model.constraints[breakdown.because.front()].expr);
    const auto uses = [&](const ScheduleTask* task) {
        return std::ranges::count(resource->tasks, task->start, &shapes::Resource::Task::start) > 0;
    };
    return resource && resource->isUnary() && uses(order.first) && uses(order.second);
}

std::optional<std::string> twoOrders(const Model& model, const Breakdown& breakdown) {
    std::vector<TaskOrder> orders;
    for (const Case& branch : breakdown.cases) {
        const bool sole = branch.assumedAtoms.empty() && branch.assumedComparisons.size() == 1;
        const std::optional<TaskOrder> order =
            sole ? asTaskOrder(model, branch.assumedComparisons.front()) : std::nullopt;
        if (!order)
            return std::nullopt;
        orders.push_back(*order);
    }
    if (orders.size() != 2 || orders[0].first != orders[1].second || orders[0].second != orders[1].first)
        return std::nullopt;
    const TaskOrder& order = orders.front();
    return "Either " + order.first->name + " comes before " + order.second->name + " or the other way round" +
           (shareMachine(model, breakdown, order) ? ", as both need " + order.first->resource
                                                  : owingTo(model, breakdown));
}

std::optional<std::string> valuesLeft(const Model& model, const Breakdown& breakdown, const Atoms& atoms) {
    std::vector<Value> values;
    for (const Atom& atom : atoms) {
        if (atom.relation != Relation::Equal || atom.var != atoms.front().var)
            return std::nullopt;
        values.push_back(atom.value);
    }
    if (values.empty())
        return std::nullopt;
    const VarId var = atoms.front().var;
    const ScheduleTask* task = taskOf(model, var);
    const std::string subject =
        task == nullptr ? model.variables[var].name + " can only be "
                        : task->name + (task->start == var ? " can only start at " : " can only end at ");
    return "Here " + subject + valuesText(model.variables[var], Domain::ofValues(values), "or") +
           owingTo(model, breakdown);
}

std::optional<std::string> placesLeft(const Scene& scene, const Breakdown& breakdown, const Atoms& atoms) {
    const std::optional<House> house =
        breakdown.because.size() == 1 ? houseOf(scene, breakdown.because.front()) : std::nullopt;
    if (!house || !house->needsEveryValue() || atoms.empty())
        return std::nullopt;
    const Value value = atoms.front().value;
    std::vector<VarId> places;
    for (const Atom& atom : atoms) {
        if (atom.relation != Relation::Equal || atom.value != value ||
            !std::ranges::binary_search(house->members, atom.var))
            return std::nullopt;
        places.push_back(atom.var);
    }
    const std::string word = valueText(scene.model().variables[places.front()], value);
    const std::string names = listed(variableNames(scene.model(), places), "or", places.size());
    if (house->shape != House::Shape::Other)
        return "The " + word + " of " + house->name + " goes in " + names;
    return "In " + house->name + ", every value must occur, and only " + names + " can take " + word;
}

/// Begins with a word of ours, never with a name, so that its first letter may be changed.
std::string choiceText(const Scene& scene, const Breakdown& breakdown, const Atoms& atoms) {
    const Model& model = scene.model();
    for (const std::optional<std::string>& text :
         {twoOrders(model, breakdown), valuesLeft(model, breakdown, atoms),
          placesLeft(scene, breakdown, atoms)}) {
        if (text)
            return *text;
    }
    constexpr std::size_t mostNamed = 4;
    Phrases options;
    for (const Case& branch : breakdown.cases)
        options.push_back(assumptionText(model, branch));
    if (options.size() > mostNamed || std::ranges::count(options, "") > 0)
        return "There are " + counted(options.size(), "case") + owingTo(model, breakdown);
    return (options.size() == 1 ? "Here " : "Either ") + joined(options, ", or ") + owingTo(model, breakdown);
}

} // namespace

Words wordSplit(const Scene& scene) {
    const Step& step = scene.step();
    const Breakdown& breakdown = *step.breakdown;
    const std::size_t count = breakdown.cases.size();
    if (count == 0)
        return {"No case is left to consider" + owingTo(scene.model(), breakdown) + "."};
    if (count == 1 && assumptionText(scene.model(), breakdown.cases.front()).empty())
        return {"This can be worked through in " +
                counted(breakdown.cases.front().steps.size(), "smaller step") + ", with nothing assumed."};
    const Atoms atoms = soleAtoms(breakdown);
    // A case denies one conclusion, or a run of excluded values that starts at its lower bound.
    const auto denies = [&](const Case& branch) {
        const Atoms& assumed = branch.assumedAtoms;
        if (assumed.empty() || assumed.size() > 2 || !branch.assumedComparisons.empty())
            return false;
        const Atom denied = assumed.size() == 1 ? assumed[0].negated()
                                                : Atom{assumed[0].var, Relation::NotEqual, assumed[0].value};
        return std::ranges::count(step.derives, denied) > 0;
    };
    if (std::ranges::all_of(breakdown.cases, denies))
        return {count == 1 ? "Supposing the opposite leads to a contradiction."
                           : "There are " + std::to_string(count) +
                                 " ways for this to fail, and each leads to a contradiction."};
    std::string choice = choiceText(scene, breakdown, atoms);
    if (!step.isContradiction()) {
        choice.front() = static_cast<char>(choice.front() - 'A' + 'a');
        choice.insert(0, "If not, then ");
    }
    return {choice +
                (count == 1   ? ". That leads"
                 : count == 2 ? ". Both cases lead"
                              : ". Each case leads") +
                " to a contradiction.",
            "case split"};
}

} // namespace wording

std::string assumptionText(const Model& model, const Case& branch) {
    Phrases clauses = claims(model, branch.assumedAtoms);
    for (const Expr& comparison : branch.assumedComparisons)
        clauses.push_back(comparisonText(model, comparison));
    return listedClauses(clauses, clauses.size());
}

std::string caseText(const Model& model, const Case& branch) {
    const std::string assumption = assumptionText(model, branch);
    return assumption.empty() ? "In smaller steps" : "Suppose " + assumption;
}

std::string splitText(const Model& model, const Step& step) {
    const View view = inferView(model);
    return wording::wordSplit(wording::Scene(model, std::get_if<GridView>(&view), step)).text;
}

} // namespace proofwalk
