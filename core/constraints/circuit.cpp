#include "core/constraints/alldifferent/alldifferent.hpp"
#include "core/constraints/toolkit.hpp"
#include "core/wording/notation.hpp"

// The successors of the nodes form one round trip.
namespace proofwalk {
namespace {

bool circuitHolds(const Expr& /*call*/, const Evaluated& args) {
    const std::vector<Value>& successors = args.terms;
    Value node = 0;
    for (std::size_t hops = 1; hops <= successors.size(); ++hops) {
        node = successors[node];
        if (node < 0 || node >= std::ssize(successors))
            return false;
        if (node == 0)
            return hops == successors.size();
    }
    return false;
}

/// The walk from node 0 first returns after as many hops as there are nodes.
void decomposeCircuit(const Expr& call, Decomposition& out) {
    out.require(Expr::call(Op::AllDifferent, call.args));
    Expr node = call.args[0];
    for (std::size_t hops = 1; hops < call.args.size(); ++hops) {
        out.require(make(Op::NotEqual, node, Expr::constant(0)));
        node = out.share(make(Op::Element, Expr::list(call.args), node));
    }
    out.require(make(Op::Equal, node, Expr::constant(0)));
}

TermBounds circuitBounds(const Expr& call) {
    TermBounds bounds;
    for (const Expr& successor : call.args)
        bounds.push_back({&successor, {0, std::ssize(call.args) - 1}});
    return bounds;
}

void postCircuit(const Expr& call, Posting& out) {
    out.require(Expr::call(Op::AllDifferent, call.args));
    const Value count = std::ssize(call.args);
    for (Value node = 0; node < count; ++node)
        out.confine(call.args[node], Domain(0, count - 1).without(count > 1 ? Domain(node, node) : Domain()));
    out.propagate(Op::Circuit, call.args);
}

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

/// Given that the successors differ: no path may close early, and node 0 must reach every node and be reached
/// from it.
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

/// Each node but 0 has a place on the tour, and places rise along it, so every cycle passes through 0.
void encodeCircuit(Encoding& sat, const Node& /*node*/) {
    const Value count = std::ssize(sat.args);
    std::vector<IntId> places(count);
    for (Value node = 1; node < count; ++node)
        places[node] = sat.integers.make({1, count - 1});
    for (Value from = 1; from < count; ++from) {
        for (Value to = 1; to < count; ++to) {
            const Lit taken = sat.gates.both(sat.condition, sat.integers.equals(sat.args[from], to));
            if (from == to)
                sat.solver.add({-taken});
            else
                sat.linear.implyAtMost(taken, {{{1, places[from]}, {-1, places[to]}}, 1});
        }
    }
}

/// Whether some set of nodes, not all of them, has no way out.
bool hasClosedSet(const TermGraph& graph, const Node& circuit, const Truths& /*required*/,
                  const Budget& /*budget*/) {
    const Domain everyNode(0, std::ssize(circuit.args) - 1);
    return std::ranges::any_of(everyNode.values(), [&](Value first) {
        Domain reached(first, first);
        for (Domain before; before != reached;) {
            before = reached;
            for (const Value node : before.values())
                reached = reached.unitedWith(graph.range(circuit.args[node]));
            reached.intersect(everyNode);
        }
        return reached != everyNode;
    });
}

std::string circuitText(const Model& model, const Expr& call) {
    const Positions next = usersPositions(call.args);
    return termsText(model, next.terms) + ", the successors of nodes " + numberText(next.first) + " to " +
           numberText(next.first + std::ssize(call.args) - 1) + ", to form one round trip";
}

Why brokenCircuit(Reckoner& reckoner, const Expr& call) {
    const Positions successors = usersPositions(call.args);
    // A copy, since a reckoner must not outlive the terms that it has seen.
    Reckoner r = reckoner;
    const Exprs& next = successors.terms;
    const auto count = static_cast<Value>(next.size());
    const Value first = successors.first;
    const Value last = first + count - 1;
    const auto after = [&](Value node) -> const Expr& { return next[node - first]; };
    Domain reachable;
    for (Value node = first; node <= last; ++node) {
        if (!r.range(after(node)).intersects({first, last}))
            return r.rangeText(after(node)) + ", but the nodes are " + numberText(first) + " to " +
                   numberText(last);
        reachable = reachable.unitedWith(r.range(after(node)));
        Phrases path{numberText(node)};
        for (Value at = node; r.range(after(at)).fixed() && std::ssize(path) < count;) {
            at = r.range(after(at)).min();
            if (at < first || at > last)
                break;
            path.push_back(numberText(at));
            if (at == node)
                return "the route " + joined(path, " → ") + " closes after " +
                       std::to_string(path.size() - 1) + " of the " + numberText(count) + " nodes";
        }
    }
    if (const Why shared = alldifferent::crowding(r, next, {}))
        return *shared + ", though each node is entered only once";
    const Domain missed = Domain(first, last).without(reachable);
    return missed.empty() ? Why() : "nothing leads to node " + numberText(missed.min());
}

} // namespace

template <>
Family describe<Op::Circuit>() {
    return {.name = "circuit",
            .fewestArguments = 1,
            .holds = circuitHolds,
            .decompose = decomposeCircuit,
            .pairwise = true,
            .ignoresOrder = true,
            .bounds = circuitBounds,
            .post = postCircuit,
            .propagator = {reviseCircuit, encodeCircuit},
            .refutedByCount = hasClosedSet,
            .demand = circuitText,
            .whyFails = brokenCircuit};
}

} // namespace proofwalk
