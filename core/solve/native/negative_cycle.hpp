#pragma once

#include "core/solve/native/store.hpp"
#include "core/solve/terms/term_graph.hpp"

namespace proofwalk {

/// Whether the linear nodes among `nodes` that the store has decided put some term before itself, as in
/// x < y and y < x. Bounds alone would need a step a value to find that.
bool hasNegativeCycle(const TermGraph& graph, const std::vector<NodeId>& nodes, Store& store);

} // namespace proofwalk
