#include "core/constraints/alldifferent/alldifferent.hpp"
#include "core/constraints/toolkit.hpp"
#include "core/wording/origins.hpp"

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

/// The successors, with the nodes numbered and named as in the source.
class Tour {
public:
    Tour(const Model& model, const Expr& call) {
        const std::vector<Value> firsts = spelledFirsts(model, call, 1);
        successors_ = firsts.empty() ? usersPositions(call.args) : countedFrom(call.args, firsts.front());
        for (const Expr& term : terms()) {
            if (term.isVariable() && model.variables[term.var()].labels.size() > names_.labels.size())
                names_.labels = model.variables[term.var()].labels;
        }
    }

    const Exprs& terms() const { return successors_.terms; }
    Value first() const { return successors_.first; }
    Value last() const { return first() + std::ssize(terms()) - 1; }
    const Expr& after(Value node) const { return terms()[node - first()]; }
    std::string name(Value node) const { return valueText(names_, node); }
    std::string names(const std::vector<Value>& nodes) const {
        return (nodes.size() == 1 ? "node " : "nodes ") +
               listed(transformed(nodes, [&](Value node) { return name(node); }), "and", nodes.size());
    }
    std::string span() const { return name(first()) + " to " + name(last()); }

    /// The nodes that surely follow `node`, itself first, up to one short of a whole round.
    std::vector<Value> pathFrom(Reckoner& r, Value node) const {
        std::vector<Value> path{node};
        while (path.size() < terms().size() && (path.size() == 1 || path.back() != node)) {
            const Domain& next = r.range(after(path.back()));
            if (!next.fixed() || next.min() < first() || next.min() > last())
                break;
            path.push_back(next.min());
        }
        return path;
    }

    std::string route(const std::vector<Value>& path) const {
        return "the route " + joined(transformed(path, [&](Value node) { return name(node); }), " → ");
    }

    std::string tooSoon(std::size_t hops) const {
        return " after " + std::to_string(hops) + " of the " + std::to_string(terms().size()) + " nodes";
    }

private:
    Positions successors_;
    Variable names_;
};

std::string circuitText(const Model& model, const Expr& call) {
    const Tour tour(model, call);
    return termsText(model, tour.terms()) + ", the successors of nodes " + tour.span() +
           ", to form one round trip";
}

Why brokenCircuit(Reckoner& reckoner, const Expr& call) {
    const Tour tour(reckoner.model(), call);
    // A copy, since a reckoner must not outlive the terms that it has seen.
    Reckoner r = reckoner;
    const Domain nodes(tour.first(), tour.last());
    Domain reachable;
    std::map<Value, Value> entered;
    for (const Value node : nodes.values()) {
        const Domain& next = r.range(tour.after(node));
        if (!next.intersects(nodes))
            return (tour.after(node).isConstant()
                        ? "node " + tour.name(node) + " leads to " + numberText(next.min())
                        : r.rangeText(tour.after(node))) +
                   ", but the nodes are " + tour.span();
        if (next.fixed() && !entered.emplace(next.min(), node).second)
            return "nodes " + tour.name(entered[next.min()]) + " and " + tour.name(node) +
                   " both lead to node " + tour.name(next.min()) + ", though each node is entered only once";
        reachable = reachable.unitedWith(next);
    }
    for (const Value node : nodes.values()) {
        if (const std::vector<Value> path = tour.pathFrom(r, node); path.size() > 1 && path.back() == node)
            return tour.route(path) + " closes" + tour.tooSoon(path.size() - 1);
    }
    if (const Why shared = alldifferent::crowding(r, tour.terms(), {}))
        return *shared + ", though each node is entered only once";
    const Domain missed = nodes.without(reachable);
    if (!missed.empty())
        return "nothing leads to node " + tour.name(missed.min());
    for (const Value node : nodes.values()) {
        Domain island(node, node);
        for (std::vector<Value> waiting{node}; !waiting.empty();) {
            Domain fresh = r.range(tour.after(waiting.back())).without(island);
            waiting.pop_back();
            fresh.intersect(nodes);
            append(waiting, fresh.values());
            island = island.unitedWith(fresh);
        }
        if (island != nodes)
            return "nothing leads out of " + tour.names(island.values());
    }
    return std::nullopt;
}

/// Successors that are no nodes, are entered already, or would close a round too soon.
std::optional<Words> wordTour(const wording::Scene& scene) {
    const Expr* call = scene.onlyConstraint();
    if (call == nullptr || scene.step().isContradiction())
        return std::nullopt;
    const Tour tour(scene.model(), *call);
    Reckoner r(scene);
    const Domain nodes(tour.first(), tour.last());
    std::map<Value, Value> entered;
    for (const Value node : nodes.values()) {
        if (r.range(tour.after(node)).fixed())
            entered[r.range(tour.after(node)).min()] = node;
    }
    bool stray = false;
    bool loop = false;
    std::vector<Value> taken;
    Phrases routes;
    for (const auto& [var, lost] : scene.lostValues()) {
        const Value node =
            tour.first() + (std::ranges::find(tour.terms(), Expr::variable(var)) - tour.terms().begin());
        if (node > tour.last())
            return std::nullopt;
        stray = stray || !lost.subsetOf(nodes);
        for (const Value next : lost.without(lost.without(nodes)).values()) {
            const std::vector<Value> path = tour.pathFrom(r, next);
            if (next == node && tour.terms().size() > 1)
                loop = true;
            else if (entered.contains(next) && entered[next] != node)
                insertSorted(taken, next);
            else if (path.back() == node && path.size() < tour.terms().size())
                routes.push_back(tour.route(path) + " must not close" + tour.tooSoon(path.size()));
            else
                return std::nullopt;
        }
    }
    Phrases clauses;
    if (stray)
        clauses.emplace_back("a successor must be a node");
    if (loop)
        clauses.emplace_back("no node may lead to itself");
    if (!taken.empty())
        clauses.push_back(tour.names(taken) + (taken.size() == 1 ? " is" : " are") + " entered already");
    append(clauses, routes);
    if (clauses.empty())
        return std::nullopt;
    return Words{scene.opening(scene.narrowedToTheRest()) +
                 capitalised(listedClauses(clauses, clauses.size())) + ". So " + scene.conclusions() + "."};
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
            .roundTrip = true,
            .bounds = circuitBounds,
            .post = postCircuit,
            .propagator = {reviseCircuit, encodeCircuit},
            .refutedByCount = hasClosedSet,
            .demand = circuitText,
            .whyFails = brokenCircuit,
            .word = wordTour};
}

} // namespace proofwalk
