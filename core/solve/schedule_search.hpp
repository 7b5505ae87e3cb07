#pragma once

#include "core/base/budget.hpp"
#include "core/model/job_shop.hpp"

namespace proofwalk {

/// The starts, job by job, of a short schedule, though not one known to be shortest. It takes about a second
/// at most, and gives the best so far once the budget is spent. The same seed gives the same schedule.
Assignment shortSchedule(const JobShop& shop, std::uint64_t seed, const Budget& budget);

} // namespace proofwalk
