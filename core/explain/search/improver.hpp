#pragma once

#include "core/explain/search/planner.hpp"
#include "core/explain/search/ranking.hpp"

namespace proofwalk {

/// Searches for better plans near one that reaches a conflict, until the allowance or `time` is spent or
/// nothing new turns up. Returns a few that are equally good as plans, since they may still differ in their
/// facts.
std::vector<Plan> improve(Planner& planner, Plan plan, const Ranking& ranking, const Allowance& allowance,
                          const Budget& time);

} // namespace proofwalk
