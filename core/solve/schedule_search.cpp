// Tabu search over the order of the operations on each machine. A schedule can only get shorter if its
// longest chain changes, and then only by a swap at either end of a run of that chain on one machine. SAT
// proves an optimum well, but finds one slowly: on 300 operations it hardly betters the first schedule.
#include "core/solve/schedule_search.hpp"

#include "core/base/random.hpp"
#include "core/base/sorted.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

namespace proofwalk {
namespace {

constexpr int none = -1;
/// In operations visited.
constexpr std::uint64_t mostWork = 60'000'000;
constexpr std::uint64_t movesBeforeRestart = 4000;

/// Two operations that follow each other on a machine.
using Swap = std::pair<int, int>;

class Orders {
public:
    explicit Orders(const JobShop& shop) {
        std::vector<int> machines;
        for (const Job& job : shop.jobs) {
            for (const Operation& operation : job.operations) {
                const int at = size();
                tasks_.push_back({operation.duration, &operation == &job.operations.front() ? none : at - 1,
                                  &operation == &job.operations.back() ? none : at + 1});
                machines.push_back(operation.machine);
            }
        }
        const Assignment starts = quickSchedule(shop);
        std::vector<int> byTime = firstIndices(tasks_.size());
        std::ranges::sort(byTime, {},
                          [&](int at) { return std::tuple(starts[at], tasks_[at].duration > 0, at); });
        std::vector<int> last(shop.machines.size(), none);
        for (const int at : byTime)
            link(std::exchange(last[machines[at]], at), at);
        measure();
    }

    int size() const { return static_cast<int>(tasks_.size()); }
    Value length() const { return length_; }

    Assignment starts() const { return transformed(tasks_, &Task::head); }

    std::vector<Swap> promisingSwaps(Random& random) const {
        std::vector<int> chain;
        for (int at = 0; at < size(); ++at) {
            if (endOf(at) == length_)
                chain.push_back(at);
        }
        chain = {random.pick(chain)};
        for (const Task* task = &tasks_[chain.back()]; task->head > 0; task = &tasks_[chain.back()]) {
            const bool byJob = endOf(task->jobBefore) == task->head;
            const bool byMachine = endOf(task->before) == task->head;
            chain.push_back(byJob && (!byMachine || random.oneIn(2)) ? task->jobBefore : task->before);
        }
        const auto joins = [&](std::size_t k) {
            return k + 1 < chain.size() && tasks_[chain[k]].before == chain[k + 1];
        };
        std::vector<Swap> swaps;
        for (std::size_t k = 0; k < chain.size(); ++k) {
            if (joins(k) && (k == 0 || !joins(k - 1) || !joins(k + 1)))
                swaps.emplace_back(chain[k + 1], chain[k]);
        }
        return swaps;
    }

    /// The longest chain through the two once they are swapped.
    Value estimate(Swap swap) const {
        const Task& first = tasks_[swap.first];
        const Task& second = tasks_[swap.second];
        const Value secondEnds = std::max(endOf(second.jobBefore), endOf(first.before)) + second.duration;
        const Value firstEnds = std::max(endOf(first.jobBefore), secondEnds) + first.duration;
        return std::max(secondEnds + restFrom(second.jobAfter),
                        firstEnds + std::max(restFrom(first.jobAfter), restFrom(second.after)));
    }

    /// Does nothing if the orders would form a cycle, as when both are of one job.
    void apply(Swap swap) {
        exchange(swap.first, swap.second);
        if (measure())
            return;
        exchange(swap.second, swap.first);
        measure();
    }

private:
    struct Task {
        Value duration = 0;
        int jobBefore = none;
        int jobAfter = none;
        int before = none;
        int after = none;
        /// The earliest start, and the longest chain of work after its end.
        Value head = 0;
        Value tail = 0;
    };

    Value endOf(int at) const { return at == none ? 0 : tasks_[at].head + tasks_[at].duration; }
    Value restFrom(int at) const { return at == none ? 0 : tasks_[at].duration + tasks_[at].tail; }

    void link(int earlier, int later) {
        if (earlier != none)
            tasks_[earlier].after = later;
        if (later != none)
            tasks_[later].before = earlier;
    }

    void exchange(int earlier, int later) {
        const int next = tasks_[later].after;
        link(tasks_[earlier].before, later);
        link(later, earlier);
        link(earlier, next);
    }

    /// False if there is a cycle.
    bool measure() {
        waiting_.resize(tasks_.size());
        sorted_.clear();
        for (int at = 0; at < size(); ++at) {
            waiting_[at] = (tasks_[at].jobBefore != none ? 1 : 0) + (tasks_[at].before != none ? 1 : 0);
            if (waiting_[at] == 0)
                sorted_.push_back(at);
        }
        length_ = 0;
        for (std::size_t done = 0; done < sorted_.size(); ++done) {
            Task& task = tasks_[sorted_[done]];
            task.head = std::max(endOf(task.jobBefore), endOf(task.before));
            length_ = std::max(length_, task.head + task.duration);
            for (const int next : {task.jobAfter, task.after}) {
                if (next != none && --waiting_[next] == 0)
                    sorted_.push_back(next);
            }
        }
        for (auto at = sorted_.rbegin(); at != sorted_.rend(); ++at)
            tasks_[*at].tail = std::max(restFrom(tasks_[*at].jobAfter), restFrom(tasks_[*at].after));
        return sorted_.size() == tasks_.size();
    }

    std::vector<Task> tasks_;
    Value length_ = 0;
    std::vector<int> waiting_;
    std::vector<int> sorted_;
};

} // namespace

Assignment shortSchedule(const JobShop& shop, std::uint64_t seed, const Budget& budget) {
    Orders now(shop);
    Orders best = now;
    Random random(seed);
    const Value least = makespanLowerBound(shop);
    const auto size = static_cast<std::uint64_t>(now.size());
    std::map<Swap, std::uint64_t> forbiddenUntil;
    std::uint64_t lastGain = 0;
    for (std::uint64_t move = 1; best.length() > least && move * size < mostWork &&
                                 move - lastGain < 20 * size * size && !budget.spent();
         ++move) {
        if ((move - lastGain) % movesBeforeRestart == 0) {
            now = best;
            forbiddenUntil.clear();
        }
        const std::vector<Swap> swaps = now.promisingSwaps(random);
        if (swaps.empty())
            break;
        Swap chosen = random.pick(swaps);
        Value lowest = valueLimit;
        for (const Swap& swap : swaps) {
            const Value length = now.estimate(swap);
            if (length < lowest && (length < best.length() || forbiddenUntil[swap] <= move)) {
                lowest = length;
                chosen = swap;
            }
        }
        now.apply(chosen);
        forbiddenUntil[{chosen.second, chosen.first}] = move + 6 + random.below(10);
        if (now.length() < best.length()) {
            best = now;
            lastGain = move;
        }
    }
    return best.starts();
}

} // namespace proofwalk
