#pragma once

#include "core/model/deadline.hpp"

#include <optional>
#include <string>
#include <vector>

namespace proofwalk {

struct Operation {
    /// A position in `JobShop::machines`.
    int machine = 0;
    Value duration = 0;
    /// Empty for the usual name: the job's and the position in it, as in "J1.2".
    std::string name;
    bool operator==(const Operation&) const = default;
};

struct Job {
    std::string name;
    /// In the order in which they must run.
    std::vector<Operation> operations;
    bool operator==(const Job&) const = default;
};

struct JobShop {
    /// Their names, each different.
    std::vector<std::string> machines;
    std::vector<Job> jobs;
    bool operator==(const JobShop&) const = default;
};

/// Deadlines and durations stay within this, so that no sum of them leaves the range of values.
inline constexpr Value longestTime = 1'000'000'000'000;

/// Machines M1, M2, ... and jobs J1, J2, ... that have no operations yet.
JobShop numberedJobShop(int jobs, int machines);

/// The least deadline for which there is a model: below it, an operation has no start at all.
Value longestOperation(const JobShop& shop);
/// No schedule is shorter than the longest job, or than the work of the busiest machine.
Value makespanLowerBound(const JobShop& shop);
/// The starts, job by job, of a schedule that is found at once, by always starting what can start first.
Assignment quickSchedule(const JobShop& shop);
/// The length of that schedule.
Value makespanUpperBound(const JobShop& shop);
Value makespanOf(const JobShop& shop, const Assignment& starts);

/// A start variable for each operation, job by job. `deadline` is at least `longestOperation(shop)`.
Model jobShopModel(const JobShop& shop, Value deadline, const std::string& name);

/// The job shop from which `jobShopModel` builds exactly this model, if there is one.
std::optional<JobShop> jobShopOf(const Model& model);

} // namespace proofwalk
