#pragma once

#include "widgets/scene.hpp"

// A scene read in terms of tasks and time, with no pixels yet.
namespace proofwalk {

/// From the earliest start to the latest end. It is shorter than the task if the task cannot fit.
struct TimeWindow {
    Value opens = 0;
    Value closes = 0;
    bool operator==(const TimeWindow&) const = default;
};

/// Positions in `ScheduleView::tasks`.
struct Ordering {
    std::size_t first = 0;
    std::size_t second = 0;
    auto operator<=>(const Ordering&) const = default;
};

struct TaskState {
    TimeWindow declared;
    TimeWindow before;
    TimeWindow after;
    /// Where the task is drawn: at the end of its window that the step argues from.
    Value shownStart = 0;
    bool concerned = false;
    Role role = Role::Known;
};

struct ScheduleScene {
    /// One for each task of the view.
    std::vector<TaskState> tasks;
    /// The orders that the step's constraints state, and those on a machine that explain a cut.
    std::vector<Ordering> orderings;
    /// The orders that the enclosing cases suppose, whether or not the step uses them.
    std::vector<Ordering> assumed;
};

/// The model's view must be a schedule.
ScheduleScene scheduleSceneOf(const Scene& scene);

} // namespace proofwalk
