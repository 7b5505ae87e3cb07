#include "core/constraints/resource/windows.hpp"

#include <algorithm>

namespace proofwalk::resource {
namespace {

/// The work doubles with each task.
constexpr std::size_t mostTasks = 12;

/// Of all the orders of a subset, only the one that ends first can matter to the tasks after it.
bool hasOrder(const Windows& tasks) {
    std::vector<std::optional<Wide>> earliestEnd(std::size_t{1} << tasks.size());
    for (std::size_t done = 0; done < earliestEnd.size(); ++done) {
        if (done != 0 && !earliestEnd[done])
            continue;
        for (std::size_t next = 0; next < tasks.size(); ++next) {
            const Window& task = tasks[next];
            const std::size_t more = done | std::size_t{1} << next;
            const Wide end =
                std::max(earliestEnd[done].value_or(task.earliestStart), task.earliestStart) + task.duration;
            if (more != done && end <= task.latestEnd)
                earliestEnd[more] = std::min(earliestEnd[more].value_or(end), end);
        }
    }
    return tasks.empty() || earliestEnd.back().has_value();
}

/// Tries the orders in which the tasks could start. Within one order, starting each at once loses nothing.
class Packer {
public:
    Packer(const Windows& tasks, Wide capacity) : tasks_(tasks), capacity_(capacity), ends_(tasks.size()) {}

    /// Also true if the search gives up. No further task starts before `now`.
    bool mayFit(Wide now) {
        if (--triesLeft_ < 0)
            return true;
        for (std::size_t i = 0; i < tasks_.size(); ++i) {
            if (!ends_[i] && tasks_[i].latestStart() < now)
                return false;
        }
        for (std::size_t i = 0; i < tasks_.size(); ++i) {
            const Window& task = tasks_[i];
            const std::optional<Wide> start = ends_[i] ? std::nullopt : firstRoom(task, now);
            if (!start || *start > task.latestStart())
                continue;
            ends_[i] = *start + task.duration;
            if (mayFit(*start))
                return true;
            ends_[i].reset();
        }
        return std::ranges::all_of(ends_, [](const std::optional<Wide>& end) { return end.has_value(); });
    }

private:
    std::optional<Wide> firstRoom(const Window& task, Wide now) const {
        for (std::optional<Wide> time = std::max(now, task.earliestStart); time;) {
            Wide load = task.demand;
            std::optional<Wide> nextEnd;
            for (std::size_t i = 0; i < tasks_.size(); ++i) {
                if (const Wide end = ends_[i].value_or(*time); end > *time) {
                    load += tasks_[i].demand;
                    nextEnd = std::min(nextEnd.value_or(end), end);
                }
            }
            if (load <= capacity_)
                return time;
            time = nextEnd;
        }
        return std::nullopt;
    }

    const Windows& tasks_;
    Wide capacity_;
    /// Of the tasks that have started.
    std::vector<std::optional<Wide>> ends_;
    int triesLeft_ = 20'000;
};

template <class Fits>
std::optional<Windows> fewestMisfits(Windows tasks, const Fits& fits) {
    if (tasks.size() > mostTasks || fits(tasks))
        return std::nullopt;
    for (std::size_t i = tasks.size(); i-- > 0;) {
        Windows fewer = tasks;
        fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
        if (!fits(fewer))
            tasks = std::move(fewer);
    }
    return tasks;
}

} // namespace

std::optional<Edge> findEdge(const Windows& tasks, std::size_t own, bool later, Wide start) {
    // Going first is going last with time reversed.
    const auto opens = [later](const Window& task) { return later ? task.earliestStart : -task.latestEnd; };
    const auto closes = [later](const Window& task) { return later ? task.latestEnd : -task.earliestStart; };
    const Wide wanted = later ? start : -(start + tasks[own].duration);
    std::optional<Edge> best;
    for (const Window& opening : tasks) {
        for (const Window& closing : tasks) {
            const auto isInside = [&](const Window& task) {
                return &task != &tasks[own] && task.duration > 0 && task.demand > 0 &&
                       opens(task) >= opens(opening) && closes(task) <= closes(closing);
            };
            std::size_t count = 0;
            Wide work = 0;
            for (const Window& task : tasks) {
                if (isInside(task)) {
                    ++count;
                    work += task.duration;
                }
            }
            const Wide from = std::min(opens(opening), opens(tasks[own]));
            const Wide to = closes(closing);
            const Wide bound = opens(opening) + work;
            work += tasks[own].duration;
            if (count < 2 || from + work <= to || bound < wanted || (best && best->others.size() <= count))
                continue;
            best = later ? Edge{{}, from, to, work, bound} : Edge{{}, -to, -from, work, -bound};
            std::ranges::copy_if(tasks, std::back_inserter(best->others), isInside);
        }
    }
    return best;
}

std::optional<Windows> tasksWithNoOrder(Windows tasks) {
    return fewestMisfits(std::move(tasks), hasOrder);
}

std::optional<Windows> tasksOverCapacity(Windows tasks, Wide capacity) {
    std::erase_if(tasks, [](const Window& task) { return task.duration <= 0 || task.demand <= 0; });
    return fewestMisfits(std::move(tasks), [capacity](const Windows& some) {
        return Packer(some, capacity).mayFit(-Wide{valueLimit});
    });
}

} // namespace proofwalk::resource
