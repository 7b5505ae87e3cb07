#pragma once

#include "core/base/phrases.hpp"

#include <optional>

namespace proofwalk::resource {

/// A task, reduced to the time in which it may run.
struct Window {
    std::string name;
    Wide duration = 0;
    Wide demand = 0;
    Wide earliestStart = 0;
    Wide latestEnd = 0;
    /// Among the tasks of its resource.
    std::size_t position = 0;

    Wide earliestEnd() const { return earliestStart + duration; }
    Wide latestStart() const { return latestEnd - duration; }
    std::string takes() const { return name + " takes " + numberText(duration); }
};

using Windows = std::vector<Window>;

/// Tasks that cannot run one at a time in any order, none of them needless. Nothing if there is an order, or
/// if there are too many tasks to tell.
std::optional<Windows> tasksWithNoOrder(Windows tasks);

/// Tasks that cannot share this capacity in any schedule, as few as a short search finds. Nothing if there is
/// a schedule, or if the search cannot tell.
std::optional<Windows> tasksOverCapacity(Windows tasks, Wide capacity);

/// On a machine, a task that does not fit among some others, and so runs after them all, or before.
struct Edge {
    Windows others;
    /// The time that they and the task would have, and the work that they would bring.
    Wide from = 0;
    Wide to = 0;
    Wide work = 0;
    /// The earliest that the others can all have ended, or the latest that they can begin.
    Wide bound = 0;
};

/// An edge of two or more other tasks by which task `own` starts at `start` or later (if not `later`: by
/// `start`).
std::optional<Edge> findEdge(const Windows& tasks, std::size_t own, bool later, Wide start);

} // namespace proofwalk::resource
