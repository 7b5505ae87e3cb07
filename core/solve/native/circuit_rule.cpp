// What `alldifferent` leaves of a circuit: no path may close early, and node 0 must reach every node and be
// reached from it.
#include "core/solve/native/rules.hpp"

namespace proofwalk {
namespace {

bool reachesAll(const Store& store, const Node& node, bool backwards) {
    std::vector<bool> reached(node.args.size());
    std::vector<Value> order{0};
    reached[0] = true;
    for (std::size_t next = 0; next < order.size();) {
        const Value from = order[next++];
        for (Value to = 0; to < std::ssize(node.args); ++to) {
            if (!reached[to] && store[node.args[backwards ? to : from]].contains(backwards ? from : to)) {
                reached[to] = true;
                order.push_back(to);
            }
        }
    }
    return order.size() == node.args.size();
}

} // namespace

bool reviseCircuit(Store& store, const Node& node) {
    const Value count = std::ssize(node.args);
    store.work += count * count / 2;
    for (const NodeId successor : node.args) {
        if (!store.atLeast(successor, 0) || !store.atMost(successor, count - 1))
            return false;
    }
    for (Value first = 0; first < count; ++first) {
        Value last = first;
        Value hops = 0;
        for (; hops + 1 < count && store[node.args[last]].fixed(); ++hops)
            last = store[node.args[last]].min();
        if (hops + 1 < count && !store.remove(node.args[last], first))
            return false;
    }
    return reachesAll(store, node, false) && reachesAll(store, node, true);
}

} // namespace proofwalk
