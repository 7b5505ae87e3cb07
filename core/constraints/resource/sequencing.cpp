// Few tasks are reasoned about exactly, over the subsets that can run first. Many tasks get the classic
// polynomial rules: overload, edge finding, detectable precedences and not-first.
#include "core/constraints/resource/resource.hpp"

#include <array>
#include <bit>
#include <limits>
#include <optional>

namespace proofwalk::resource {
namespace {

constexpr Value never = std::numeric_limits<Value>::max();
constexpr Value always = std::numeric_limits<Value>::min();

class ExactSequencer {
public:
    bool revise(Store& store, const Node& node) {
        count_ = node.args.size();
        for (std::size_t i = 0; i < count_; ++i) {
            starts_.at(i) = &store[node.args[i]];
            latest_.at(i) = starts_.at(i)->max();
            earliest_.at(i) = starts_.at(i)->min();
            holes_ = (i > 0 && holes_) || starts_.at(i)->hasHoles();
            durations_.at(i) = static_cast<Value>(node.weights[i]);
        }
        if (twoCollide())
            return false;
        const unsigned everyTask = (1U << count_) - 1;
        findEarliestEnds(everyTask);
        store.work += 20 + everyTask / 4 + 3 * reachable_.size() * count_;
        if (earliestEnd_[everyTask] == never)
            return false;
        findWindows(everyTask, store.cutsWindows);
        for (std::size_t i = 0; i < count_; ++i) {
            const NodeId start = node.args[i];
            if (!store.atLeast(start, hulls_[i].low) || !store.atMost(start, hulls_[i].high) ||
                (store.cutsWindows && !store.intersect(start, Domain::ofIntervals(windows_[i]))))
                return false;
        }
        return true;
    }

private:
    Value firstStart(int task, Value from) const {
        return holes_ ? starts_[task]->next(from) : std::max(from, earliest_[task]);
    }
    Value lastStart(int task, Value by) const {
        return holes_ ? starts_[task]->previous(by) : std::min(by, latest_[task]);
    }

    /// The commonest conflict, which the subsets would be slow to find while the other windows are wide.
    bool twoCollide() const {
        for (std::size_t i = 0; i < count_; ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                if (earliest_[i] + durations_[i] > latest_[j] && earliest_[j] + durations_[j] > latest_[i])
                    return true;
            }
        }
        return false;
    }

    /// For each set of tasks that can run before all others, the earliest time by which it is done.
    void findEarliestEnds(unsigned everyTask) {
        std::fill_n(earliestEnd_.begin(), everyTask + 1, never);
        earliestEnd_[0] = always;
        reachable_.clear();
        for (unsigned done = 0; done < everyTask; ++done) {
            const Value time = earliestEnd_[done];
            if (time == never || missesATask(everyTask & ~done, time))
                continue;
            reachable_.push_back(done);
            for (unsigned rest = everyTask & ~done; rest != 0; rest &= rest - 1) {
                const int task = std::countr_zero(rest);
                Value& end = earliestEnd_[done | 1U << task];
                end = std::min(end, firstStart(task, time) + durations_[task]);
            }
        }
    }

    bool missesATask(unsigned tasks, Value time) const {
        for (; tasks != 0; tasks &= tasks - 1) {
            if (latest_[std::countr_zero(tasks)] < time)
                return true;
        }
        return false;
    }

    /// Works backwards to the latest time at which the remaining tasks can begin. Between the two times lies
    /// a window for the task that comes next.
    void findWindows(unsigned everyTask, bool listWindows) {
        std::fill_n(latestResume_.begin(), everyTask, always);
        latestResume_[everyTask] = never;
        for (std::size_t i = 0; i < count_; ++i) {
            hulls_[i] = {never, always};
            windows_[i].clear();
        }
        for (std::size_t position = reachable_.size(); position-- > 0;) {
            const unsigned done = reachable_[position];
            for (unsigned rest = everyTask & ~done; rest != 0; rest &= rest - 1) {
                const int task = std::countr_zero(rest);
                const Value resume = latestResume_[done | 1U << task];
                const Value first = firstStart(task, earliestEnd_[done]);
                if (resume < first + durations_[task])
                    continue;
                const Value last = lastStart(task, resume - durations_[task]);
                latestResume_[done] = std::max(latestResume_[done], last);
                hulls_[task] = {std::min(hulls_[task].low, first), std::max(hulls_[task].high, last)};
                if (listWindows)
                    windows_[task].push_back({first, last});
            }
        }
    }

    std::size_t count_ = 0;
    std::array<const Domain*, mostTasksForExact> starts_{};
    std::array<Value, mostTasksForExact> durations_{}, earliest_{}, latest_{};
    bool holes_ = false;
    std::array<Value, 1U << mostTasksForExact> earliestEnd_{}, latestResume_{};
    std::vector<unsigned> reachable_;
    std::array<Interval, mostTasksForExact> hulls_;
    std::array<std::vector<Interval>, mostTasksForExact> windows_;
};

/// Time may be mirrored, so that the rules for earliest starts serve latest ends too.
struct Task {
    Wide release = 0;
    Wide deadline = 0;
    Wide duration = 0;
    Wide raised = 0;
    NodeId start = 0;
};

/// The tasks are sorted by release. Returns false on an overload.
bool findEdges(std::vector<Task>& tasks) {
    constexpr Wide noTime = -(Wide{1} << 100);
    std::vector<Wide> endFrom(tasks.size());
    for (const Task& last : tasks) {
        Wide work = 0;
        Wide end = noTime;
        for (std::size_t i = tasks.size(); i-- > 0;) {
            if (tasks[i].deadline <= last.deadline) {
                work += tasks[i].duration;
                end = std::max(end, tasks[i].release + work);
            }
            endFrom[i] = end;
        }
        if (end > last.deadline)
            return false;
        Wide endWithEarlier = noTime;
        for (std::size_t i = 0; i < tasks.size(); ++i) {
            Task& task = tasks[i];
            if (task.deadline <= last.deadline) {
                endWithEarlier = std::max(endWithEarlier, task.release + work);
                work -= task.duration;
            } else if (endWithEarlier + task.duration > last.deadline) {
                task.raised = std::max(task.raised, end);
            } else if (task.release + work + task.duration > last.deadline) {
                task.raised = std::max(task.raised, endFrom[i]);
            }
        }
    }
    return true;
}

/// The tasks are sorted by release.
void findPredecessors(std::vector<Task>& tasks) {
    for (Task& task : tasks) {
        std::optional<Wide> end;
        for (const Task& other : tasks) {
            if (&other != &task && task.release + task.duration > other.deadline - other.duration)
                end = std::max(end.value_or(other.release), other.release) + other.duration;
        }
        task.raised = std::max(task.raised, end.value_or(task.raised));
    }
}

/// The tasks are sorted by deadline. One that cannot run before all of a set waits for the first of them.
void findNotFirst(std::vector<Task>& tasks) {
    for (Task& task : tasks) {
        Wide work = 0;
        std::optional<Wide> firstEnd;
        for (const Task& other : tasks) {
            const Wide end = other.release + other.duration;
            if (&other == &task || end <= task.release)
                continue;
            work += other.duration;
            firstEnd = std::min(firstEnd.value_or(end), end);
            if (task.release + task.duration + work > other.deadline) {
                task.raised = std::max(task.raised, *firstEnd);
                break;
            }
        }
    }
}

bool reviseOneDirection(Store& store, const Node& node, bool mirrored) {
    std::vector<Task> tasks;
    tasks.reserve(node.args.size());
    for (std::size_t i = 0; i < node.args.size(); ++i) {
        const Wide duration = node.weights[i];
        const Wide first = store[node.args[i]].min();
        const Wide end = store[node.args[i]].max() + duration;
        const Wide release = mirrored ? -end : first;
        tasks.push_back({release, mirrored ? -first : end, duration, release, node.args[i]});
    }
    store.work += tasks.size() * tasks.size();
    std::ranges::sort(tasks, {}, &Task::release);
    if (!findEdges(tasks))
        return false;
    findPredecessors(tasks);
    std::ranges::sort(tasks, {}, &Task::deadline);
    findNotFirst(tasks);
    return std::ranges::all_of(tasks, [&](const Task& task) {
        return mirrored ? store.atMost(task.start, -task.raised - task.duration)
                        : store.atLeast(task.start, task.raised);
    });
}

} // namespace

bool reviseMachine(Store& store, const Node& node) {
    if (node.args.size() > mostTasksForExact)
        return reviseOneDirection(store, node, false) && reviseOneDirection(store, node, true);
    thread_local ExactSequencer sequencer;
    return sequencer.revise(store, node);
}

} // namespace proofwalk::resource
