#include "core/model/deadline.hpp"

#include <set>

namespace proofwalk {

std::optional<Value> deadlineOf(const Model& model) {
    const auto* schedule = std::get_if<ScheduleView>(&model.view);
    return schedule != nullptr ? schedule->deadline : std::nullopt;
}

const std::vector<ScheduleTask>& tasksDue(const Model& model) {
    static const std::vector<ScheduleTask> none;
    return deadlineOf(model) ? std::get<ScheduleView>(model.view).tasks : none;
}

std::optional<Model> withDeadline(Model model, Value deadline) {
    auto* schedule = std::get_if<ScheduleView>(&model.view);
    if (schedule == nullptr || !schedule->deadline)
        return std::nullopt;
    const Wide shift = Wide{deadline} - *schedule->deadline;
    schedule->deadline = deadline;
    // Tasks may share a variable, which must move once.
    std::set<VarId> moved;
    for (const ScheduleTask& task : schedule->tasks)
        moved.insert({task.start, task.end.value_or(task.start)});
    for (const VarId var : moved) {
        Domain& domain = model.variables[var].domain;
        const Wide latest = domain.max() + shift;
        if (latest < domain.min() || latest > valueLimit)
            return std::nullopt;
        domain = domain.unitedWith(Domain(domain.max(), std::max(domain.max(), static_cast<Value>(latest))));
        domain.removeAbove(static_cast<Value>(latest));
    }
    return model;
}

} // namespace proofwalk
