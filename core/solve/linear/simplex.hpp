#pragma once

#include "core/solve/budget.hpp"
#include "core/solve/linear/rows.hpp"

namespace proofwalk {

/// Looks for required conditions whose linear parts, weighted and added up, cannot hold: the days of a roster
/// need more shifts than its staff may work. SAT takes exponential time over that. `bounds` holds a domain
/// for each node beneath the conditions. The search stops when `effort`, which it counts down, is used up.
std::optional<Truths> refuteByAdding(const TermGraph& graph, const Truths& required, const Domains& bounds,
                                     std::uint64_t& effort, const Budget& budget);

} // namespace proofwalk
