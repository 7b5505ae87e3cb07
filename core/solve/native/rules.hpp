#pragma once

#include "core/solve/native/store.hpp"
#include "core/solve/terms/term_graph.hpp"

// One rule a kind of node. Each removes only values that no solution has, returns false on a conflict, and
// is exact once the node's arguments are all fixed.
namespace proofwalk {

/// Applies the rule for the kind of `node`, whose own domain is that of `id`.
bool revise(Store& store, NodeId id, const Node& node);

bool reviseLinear(Store& store, NodeId id, const Node& node);

/// Whether one run of the rule leaves only values that have a support, so that a second finds nothing.
bool isExact(const Node& node);

/// Whether the linear nodes among `nodes` that the store has decided put some term before itself, as in
/// x < y and y < x. Bounds alone would need a step a value to find that.
bool hasNegativeCycle(const TermGraph& graph, const std::vector<NodeId>& nodes, Store& store);

} // namespace proofwalk
