#pragma once

#include "core/constraints/toolkit.hpp"

// What `nooverlap` and `cumulative` have in common. The weights of a node are the durations and then, if the
// tasks can share, their demands, all positive; its constant is the capacity.
namespace proofwalk::resource {

/// Up to this many tasks, the propagator of a machine finds exact bounds.
inline constexpr std::size_t mostTasksForExact = 10;

bool reviseMachine(Store& store, const Node& node);
bool reviseTimeTable(Store& store, const Node& node);

/// Posts the machine for the tasks that are sure to take time and to need more than `demandAbove`, as short
/// as they can be. Returns how many those are.
std::size_t postLeastMachine(const shapes::TaskLists& tasks, Value demandAbove, Posting& out);

bool refutedByCount(const TermGraph& graph, const Node& node, const Truths& required, const Budget& budget);

std::optional<SolverCall> solverCall(const Expr& call);

std::optional<Reason> reason(const Expr& call, const DomainOf& domainOf,
                             const std::optional<Atom>& conclusion);

std::optional<Words> word(const wording::Scene& scene);

} // namespace proofwalk::resource
