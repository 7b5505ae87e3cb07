#include "widgets/pictures/schedule_scene.hpp"

#include "core/base/sorted.hpp"
#include "core/model/shapes.hpp"
#include "core/wording/rules/rules.hpp"

#include <algorithm>
#include <span>

namespace proofwalk {
namespace {

using Tasks = std::vector<ScheduleTask>;
using TaskIndex = std::map<VarId, std::size_t>;

TimeWindow narrowed(TimeWindow window, const ScheduleTask& task, const Domains& domains) {
    const auto meet = [&](const Domain& domain, Value toStart, Value toEnd) {
        if (domain.empty())
            return;
        window.opens = std::max(window.opens, saturate(Wide{domain.min()} + toStart));
        window.closes = std::min(window.closes, saturate(Wide{domain.max()} + toEnd));
    };
    meet(domains[task.start], 0, task.duration);
    if (task.end)
        meet(domains[*task.end], -task.duration, 0);
    return window;
}

/// Only where one task must end before the other starts: a comparison that lets them overlap is no order.
void addStatedOrderings(const Expr& expr, const TaskIndex& index, const Tasks& tasks,
                        std::vector<Ordering>& orderings) {
    if (expr.op == Op::And) {
        for (const Expr& part : expr.args)
            addStatedOrderings(part, index, tasks, orderings);
    }
    const std::optional<shapes::Precedence> precedence = shapes::asPrecedence(expr);
    if (!precedence || !index.contains(precedence->before) || !index.contains(precedence->after))
        return;
    const std::size_t first = index.at(precedence->before);
    const std::size_t second = index.at(precedence->after);
    const Value toEnd = precedence->before == tasks[first].start ? tasks[first].duration : 0;
    const Value fromStart = precedence->after == tasks[second].start ? 0 : tasks[second].duration;
    if (first != second && precedence->gap >= Wide{toEnd} + fromStart)
        orderings.push_back({first, second});
}

TaskIndex indexOf(const Tasks& tasks) {
    TaskIndex index;
    for (std::size_t task = 0; task < tasks.size(); ++task) {
        index.emplace(tasks[task].start, task);
        if (const std::optional<VarId> end = tasks[task].end)
            index.emplace(*end, task);
    }
    return index;
}

/// The orders that the step's constraints state, and those that its sentence gives as reasons.
void findOrderings(const wording::Scene& told, const Tasks& tasks, ScheduleScene& scene) {
    // The arrows of more conclusions would only be a tangle.
    constexpr std::size_t mostTold = 4;
    const Step& step = told.step();
    const TaskIndex index = indexOf(tasks);
    for (const ConstraintId cited : step.constraints) {
        addStatedOrderings(told.model().constraints[cited].expr, index, tasks, scene.orderings);
        for (const Atom& conclusion :
             std::span(step.derives).first(std::min(step.derives.size(), mostTold))) {
            const Reason reason = told.reasonFor(cited, conclusion).value_or(Reason());
            for (const auto& [first, second] : reason.orders) {
                if (index.contains(first) && index.contains(second))
                    scene.orderings.push_back({index.at(first), index.at(second)});
            }
        }
    }
    for (const Expr& comparison : step.comparisons)
        addStatedOrderings(comparison, index, tasks, scene.orderings);
    sortUnique(scene.orderings);
}

/// Tasks sit as early as they can, unless the step argues backwards from latest ends. In a contradiction the
/// last task of a chain sits as late as it can, which shows that even this is too early.
void placeTasks(const Tasks& tasks, bool contradiction, ScheduleScene& scene) {
    bool pushes = false;
    bool pulls = false;
    for (const TaskState& state : scene.tasks) {
        pushes |= state.after.opens > state.before.opens;
        pulls |= state.after.closes < state.before.closes;
    }
    for (std::size_t task = 0; task < tasks.size(); ++task) {
        TaskState& state = scene.tasks[task];
        const bool leads = std::ranges::count(scene.orderings, task, &Ordering::first) > 0;
        const bool follows = std::ranges::count(scene.orderings, task, &Ordering::second) > 0;
        const bool onlyPulled =
            state.after.closes < state.before.closes && state.after.opens == state.before.opens;
        // An order that narrows both of its tasks is drawn forwards, or its arrow would point back in time.
        const bool late =
            contradiction ? follows && !leads : (onlyPulled && !(leads && pushes)) || (pulls && !pushes);
        state.shownStart = state.concerned && late ? saturate(Wide{state.after.closes} - tasks[task].duration)
                                                   : state.after.opens;
    }
}

/// Moves tasks within their windows so that arrows do not point backwards in time. A task stays if the step
/// narrows it, or if it is at an end of one of the `pinned` orders.
void straighten(const std::vector<Ordering>& arrows, const std::vector<Ordering>& pinned, const Tasks& tasks,
                ScheduleScene& scene) {
    const auto movable = [&](std::size_t task) {
        return scene.tasks[task].role <= Role::Used &&
               std::ranges::none_of(pinned, [&](const Ordering& order) {
                   return order.first == task || order.second == task;
               });
    };
    for (const auto& [first, second] : arrows) {
        TaskState& early = scene.tasks[first];
        TaskState& late = scene.tasks[second];
        if (movable(second)) {
            const Wide wanted = std::min(Wide{early.shownStart} + tasks[first].duration,
                                         Wide{late.after.closes} - tasks[second].duration);
            late.shownStart = std::max(late.shownStart, saturate(wanted));
        }
        if (movable(first)) {
            const Value wanted = saturate(Wide{late.shownStart} - tasks[first].duration);
            early.shownStart = std::min(early.shownStart, std::max(wanted, early.after.opens));
        }
    }
}

/// Lays the tasks of an overloaded machine end to end, so that the last one sticks out.
void stackOverload(const Reason& reason, const Tasks& tasks, ScheduleScene& scene) {
    std::vector<int> clashing = firstIndices(reason.overload ? tasks.size() : 0);
    std::erase_if(clashing, [&](int task) { return !containsSorted(reason.variables, tasks[task].start); });
    std::ranges::stable_sort(clashing, {}, [&](std::size_t task) { return scene.tasks[task].after.opens; });
    Value time = -valueLimit;
    for (const std::size_t task : clashing) {
        TaskState& state = scene.tasks[task];
        state.shownStart = std::max(time, state.after.opens);
        time = saturate(Wide{state.shownStart} + tasks[task].duration);
    }
}

} // namespace

ScheduleScene scheduleSceneOf(const Scene& scene) {
    const Tasks& tasks = std::get<ScheduleView>(scene.model->view).tasks;
    const Domains declared = scene.model->declaredDomains();
    ScheduleScene result;
    for (const ScheduleTask& task : tasks) {
        TaskState state;
        state.declared = narrowed({-valueLimit, valueLimit}, task, declared);
        state.before = narrowed(state.declared, task, scene.before);
        state.after = narrowed(state.before, task, scene.after);
        const VarId end = task.end.value_or(task.start);
        state.concerned = scene.concerns(task.start) || scene.concerns(end);
        state.role = std::max(scene.roleOf(task.start), scene.roleOf(end));
        result.tasks.push_back(state);
    }
    if (scene.step)
        findOrderings({*scene.model, nullptr, *scene.step}, tasks, result);
    for (const Ordering& ordering : result.orderings) {
        for (const std::size_t task : {ordering.first, ordering.second}) {
            if (result.tasks[task].role == Role::Known)
                result.tasks[task].role = scene.factRole();
        }
    }
    placeTasks(tasks, scene.isContradiction(), result);
    if (scene.isContradiction() && scene.step->constraints.size() == 1) {
        const wording::Scene told(*scene.model, nullptr, *scene.step);
        stackOverload(told.reasonFor(scene.step->constraints.front(), {}).value_or(Reason()), tasks, result);
    }
    for (const Expr& comparison : scene.assumedComparisons)
        addStatedOrderings(comparison, indexOf(tasks), tasks, result.assumed);
    // A step of several constraints argues from no one end of a window.
    if (scene.step && scene.step->constraints.size() > 1)
        straighten(result.orderings, {}, tasks, result);
    straighten(result.assumed, result.orderings, tasks, result);
    return result;
}

} // namespace proofwalk
