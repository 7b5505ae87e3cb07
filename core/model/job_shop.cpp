#include "core/model/job_shop.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <queue>
#include <utility>

namespace proofwalk {
namespace {

std::string usualName(const Job& job, std::size_t position) {
    return job.name + '.' + std::to_string(position + 1);
}

void addMachines(Model& model, const JobShop& shop, const std::vector<std::vector<ScheduleTask>>& tasksOn) {
    // Machines M2 and M5 keep these as their ids; other names could clash with the ids of the job orders.
    const bool numbered = std::ranges::all_of(shop.machines, [](const std::string& name) {
        return name.starts_with('M') && name.find_first_not_of("0123456789", 1) == std::string::npos;
    });
    for (std::size_t machine = 0; machine < tasksOn.size(); ++machine) {
        if (tasksOn[machine].empty())
            continue;
        Expr starts = Expr::list({});
        Expr durations = Expr::list({});
        for (const ScheduleTask& task : tasksOn[machine]) {
            starts.args.push_back(Expr::variable(task.start));
            durations.args.push_back(Expr::constant(task.duration));
        }
        model.constraints.push_back({numbered ? shop.machines[machine] : 'M' + std::to_string(machine + 1),
                                     "machine " + shop.machines[machine],
                                     Expr::call(Op::NoOverlap, {std::move(starts), std::move(durations)}),
                                     {}});
    }
}

} // namespace

JobShop numberedJobShop(int jobs, int machines) {
    JobShop shop{std::vector<std::string>(machines), std::vector<Job>(jobs)};
    for (int machine = 0; machine < machines; ++machine)
        shop.machines[machine] = 'M' + std::to_string(machine + 1);
    for (int job = 0; job < jobs; ++job)
        shop.jobs[job].name = 'J' + std::to_string(job + 1);
    return shop;
}

Value longestOperation(const JobShop& shop) {
    Value longest = 0;
    for (const Job& job : shop.jobs) {
        for (const Operation& operation : job.operations)
            longest = std::max(longest, operation.duration);
    }
    return longest;
}

Value makespanLowerBound(const JobShop& shop) {
    Value bound = 0;
    std::vector<Value> work(shop.machines.size());
    for (const Job& job : shop.jobs) {
        Value length = 0;
        for (const Operation& operation : job.operations) {
            length += operation.duration;
            work[operation.machine] += operation.duration;
            bound = std::max({bound, length, work[operation.machine]});
        }
    }
    return bound;
}

Assignment quickSchedule(const JobShop& shop) {
    using Ready = std::pair<Value, std::size_t>;
    std::priority_queue<Ready, std::vector<Ready>, std::greater<>> ready;
    for (std::size_t job = 0; job < shop.jobs.size(); ++job)
        ready.emplace(0, job);
    std::vector<Assignment> starts(shop.jobs.size());
    std::vector<Value> freeFrom(shop.machines.size());
    while (!ready.empty()) {
        const auto [time, job] = ready.top();
        ready.pop();
        if (starts[job].size() == shop.jobs[job].operations.size())
            continue;
        const Operation& operation = shop.jobs[job].operations[starts[job].size()];
        Value& end = freeFrom[operation.machine];
        end = starts[job].emplace_back(std::max(end, time)) + operation.duration;
        ready.emplace(end, job);
    }
    Assignment all;
    for (const Assignment& ofJob : starts)
        all.insert(all.end(), ofJob.begin(), ofJob.end());
    return all;
}

Value makespanUpperBound(const JobShop& shop) {
    return makespanOf(shop, quickSchedule(shop));
}

Value makespanOf(const JobShop& shop, const Assignment& starts) {
    auto start = starts.begin();
    Value makespan = 0;
    for (const Job& job : shop.jobs) {
        for (const Operation& operation : job.operations)
            makespan = std::max(makespan, *start++ + operation.duration);
    }
    return makespan;
}

Model jobShopModel(const JobShop& shop, Value deadline, const std::string& name) {
    Model model;
    model.name = name;
    ScheduleView schedule{{}, deadline};
    std::vector<std::vector<ScheduleTask>> tasksOn(shop.machines.size());
    for (std::size_t number = 1; number <= shop.jobs.size(); ++number) {
        const Job& job = shop.jobs[number - 1];
        const std::string infix = '_' + std::to_string(number) + '_';
        for (std::size_t k = 0; k < job.operations.size(); ++k) {
            const Operation& operation = job.operations[k];
            ScheduleTask task{operation.name.empty() ? usualName(job, k) : operation.name,
                              job.name,
                              shop.machines[operation.machine],
                              static_cast<VarId>(model.variables.size()),
                              operation.duration,
                              {}};
            model.variables.push_back(
                {"start" + infix + std::to_string(k + 1), Domain(0, deadline - task.duration)});
            if (k > 0) {
                const ScheduleTask& before = schedule.tasks.back();
                Expr end =
                    Expr::call(Op::Add, {Expr::variable(before.start), Expr::constant(before.duration)});
                model.constraints.push_back(
                    {"order" + infix + std::to_string(k),
                     before.name + " before " + task.name,
                     Expr::call(Op::LessEqual, {std::move(end), Expr::variable(task.start)}),
                     {}});
            }
            tasksOn[operation.machine].push_back(task);
            schedule.tasks.push_back(std::move(task));
        }
    }
    addMachines(model, shop, tasksOn);
    model.view = std::move(schedule);
    return model;
}

std::optional<JobShop> jobShopOf(const Model& model) {
    const std::optional<Value> deadline = deadlineOf(model);
    if (!deadline || *deadline > longestTime)
        return std::nullopt;
    JobShop shop;
    std::map<std::string, int> machineNamed;
    const std::string prefix = "machine ";
    for (const Constraint& constraint : model.constraints) {
        if (!constraint.name.starts_with(prefix))
            continue;
        shop.machines.push_back(constraint.name.substr(prefix.size()));
        machineNamed.emplace(shop.machines.back(), static_cast<int>(shop.machines.size()) - 1);
    }
    for (const ScheduleTask& task : tasksDue(model)) {
        const auto machine = machineNamed.find(task.resource);
        if (machine == machineNamed.end() || task.duration > *deadline)
            return std::nullopt;
        if (shop.jobs.empty() || shop.jobs.back().name != task.job)
            shop.jobs.push_back({task.job, {}});
        Job& job = shop.jobs.back();
        job.operations.push_back({machine->second, task.duration,
                                  task.name == usualName(job, job.operations.size()) ? "" : task.name});
    }
    return jobShopModel(shop, *deadline, model.name) == model ? std::optional(std::move(shop)) : std::nullopt;
}

} // namespace proofwalk
