// The time table of the parts that must run, and the energy that each window must hold.
#include "core/constraints/resource/resource.hpp"

namespace proofwalk::resource {
namespace {

struct Load {
    Wide first = 0;
    Wide last = 0;
    Wide duration = 0;
    Wide demand = 0;
    NodeId start = 0;

    bool mustRunAt(Wide time) const { return last <= time && time < first + duration; }
};

struct Stretch {
    Wide from = 0;
    Wide until = 0;
    Wide load = 0;
};

std::vector<Stretch> timeTable(const std::vector<Load>& tasks) {
    std::vector<std::pair<Wide, Wide>> changes;
    for (const Load& task : tasks) {
        if (task.mustRunAt(task.last)) {
            changes.emplace_back(task.last, task.demand);
            changes.emplace_back(task.first + task.duration, -task.demand);
        }
    }
    std::ranges::sort(changes);
    std::vector<Stretch> table;
    Wide load = 0;
    for (std::size_t i = 0; i + 1 < changes.size(); ++i) {
        load += changes[i].second;
        if (changes[i].first < changes[i + 1].first && load > 0)
            table.push_back({changes[i].first, changes[i + 1].first, load});
    }
    return table;
}

/// The tasks are sorted by their latest ends.
bool energyFits(const std::vector<Load>& tasks, Wide capacity) {
    for (const Load& opening : tasks) {
        Wide energy = 0;
        for (const Load& task : tasks) {
            if (task.first < opening.first)
                continue;
            energy += task.duration * task.demand;
            if (energy > capacity * (task.last + task.duration - opening.first))
                return false;
        }
    }
    return true;
}

bool avoidFullStretches(Store& store, const Load& task, const std::vector<Stretch>& table, Wide capacity) {
    Domain allowed = store[task.start];
    for (const Stretch& stretch : table) {
        if (!task.mustRunAt(stretch.from) && stretch.load + task.demand > capacity)
            allowed.removeRange(saturate(stretch.from - task.duration + 1), saturate(stretch.until - 1));
    }
    return store.intersect(task.start, store.cutsWindows ? allowed : Domain(allowed.min(), allowed.max()));
}

} // namespace

bool reviseTimeTable(Store& store, const Node& node) {
    const std::size_t count = node.args.size();
    std::vector<Load> tasks;
    tasks.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
        const Domain& start = store[node.args[i]];
        tasks.push_back({start.min(), start.max(), node.weights[i], node.weights[count + i], node.args[i]});
    }
    store.work += count * count;
    std::ranges::sort(tasks, {}, [](const Load& task) { return task.last + task.duration; });
    const std::vector<Stretch> table = timeTable(tasks);
    const Wide capacity = node.constant;
    return std::ranges::all_of(table, [&](const Stretch& stretch) { return stretch.load <= capacity; }) &&
           energyFits(tasks, capacity) && std::ranges::all_of(tasks, [&](const Load& task) {
               return avoidFullStretches(store, task, table, capacity);
           });
}

} // namespace proofwalk::resource
