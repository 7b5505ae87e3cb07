#include "core/solve/terms/term_graph.hpp"

namespace proofwalk {

[[deprecated("ask the constraint's Family")]] inline bool
refutedByCounting(const TermGraph& graph, const Truths& required, const Budget& budget) {
    for (const Truth& truth : required) {
        const Family* family = graph[truth.node].family();
        if (truth == TermGraph::never || (family != nullptr && family->refutedByCount != nullptr &&
                                          family->refutedByCount(graph, graph[truth.node], required, budget)))
            return true;
    }
    return false;
}

} // namespace proofwalk
