#pragma once

#include "core/solve/native/store.hpp"

// One rule a kind of node. Each removes only values that no solution has, returns false on a conflict, and
// is exact once the node's arguments are all fixed.
namespace proofwalk {

/// Up to this many tasks, the rule for `NoOverlap` finds exact bounds.
inline constexpr std::size_t mostTasksForExact = 10;

/// Applies the rule for the kind of `node`, whose own domain is that of `id`.
bool revise(Store& store, NodeId id, const Node& node);

bool reviseLinear(Store& store, NodeId id, const Node& node);
bool reviseAllDifferent(Store& store, const Node& node);
bool reviseNoOverlap(Store& store, const Node& node);
bool reviseCircuit(Store& store, const Node& node);
bool reviseCumulative(Store& store, const Node& node);

} // namespace proofwalk
