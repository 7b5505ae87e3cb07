#include "core/formats/flatzinc/predicates.hpp"

#include <algorithm>
#include <array>

namespace proofwalk::flatzinc {
namespace {

/// With eight arguments the moves have costs, and each symbol gets a table of them.
Expr automaton(const Call& call) {
    const bool costs = call.args.size() == 8;
    const Value states = call.args[1].value;
    const Value symbols = call.args[2].value;
    const Exprs& next = call.args[3].args;
    if (states < 1 || symbols < 1 || Wide{states} * symbols != std::ssize(next))
        throw BadCall("needs a move for each state and symbol");
    requireEqualLengths(call, 3, costs ? 5 : 4);
    Exprs rows;
    for (Value i = 0; i < std::ssize(next); ++i) {
        if (next[i].value == 0)
            continue;
        rows.push_back(Expr::list({number(i / symbols + 1), number(i % symbols + 1), next[i]}));
        if (costs)
            rows.back().args.push_back(call.args[4].args[i]);
    }
    if (!costs) {
        Domain accepting(1, states);
        accepting.intersect(call.set);
        return make(Op::Regular, call.args[0], Expr::list(std::move(rows)), Expr::list({call.args[4]}),
                    listOf(accepting));
    }
    requirePairs(next.size(), call.args[0].args.size());
    const auto [least, most] = std::ranges::minmax(call.args[4].args, {}, &Expr::value);
    Exprs parts;
    Exprs prices;
    Expr state = call.args[5];
    for (const Expr& symbol : call.args[0].args) {
        Exprs move{std::move(state), symbol, call.newLocal({1, states})};
        state = move.back();
        move.push_back(prices.emplace_back(call.newLocal({least.value, most.value})));
        parts.push_back(make(Op::Table, Expr::list(std::move(move)), Expr::list(rows)));
    }
    parts.push_back(isMember(call, state, {call.set}));
    parts.push_back(make(Op::Equal, call.args[7], sumOf(std::move(prices))));
    return allOf(std::move(parts));
}

/// A chosen part of a fixed graph, and what has been asked of it so far. Nodes count from 1.
class Subgraph {
public:
    /// The positions of the arguments: the tails of the edges with their heads next, and likewise the flags
    /// of the nodes and the edges.
    Subgraph(const Call& call, std::size_t ends, std::size_t flags)
        : call_(call), tails_(call.args[ends].args), heads_(call.args[ends + 1].args),
          nodes_(call.args[flags].args), edges_(call.args[flags + 1].args) {
        const auto isNode = [&](const Expr& end) {
            return end.value >= 1 && end.value <= std::ssize(nodes_);
        };
        if (nodes_.empty() || tails_.size() != edges_.size() || heads_.size() != edges_.size() ||
            !std::ranges::all_of(tails_, isNode) || !std::ranges::all_of(heads_, isNode))
            throw BadCall("needs two of its nodes for each edge");
        for (std::size_t e = 0; e < edges_.size(); ++e)
            parts_.push_back(
                implication(edges_[e], allOf({nodes_[tails_[e].value - 1], nodes_[heads_[e].value - 1]})));
        for (std::size_t i = 0; i < nodes_.size(); ++i)
            depths_.push_back(call.newLocal({0, std::ssize(nodes_) - 1}));
    }

    Expr anyNode() const { return call_.newLocal({1, std::ssize(nodes_)}); }

    /// Each other node has an edge from one that is nearer to the root.
    Subgraph& reachedFrom(const Expr& root, bool directed) {
        holds(root);
        std::vector<Exprs> ways(nodes_.size());
        for (std::size_t e = 0; e < edges_.size(); ++e) {
            ways[heads_[e].value - 1].push_back(allOf({edges_[e], descends(tails_[e], heads_[e])}));
            if (!directed)
                ways[tails_[e].value - 1].push_back(allOf({edges_[e], descends(heads_[e], tails_[e])}));
        }
        for (Value i = 0; i < std::ssize(nodes_); ++i)
            parts_.push_back(anyOf(
                {negation(nodes_[i]), make(Op::Equal, root, number(i + 1)), anyOf(std::move(ways[i]))}));
        return *this;
    }

    Subgraph& treeFrom(const Expr& root, bool directed) {
        parts_.push_back(make(Op::Equal, plus(sumOf(edges_), 1), sumOf(nodes_)));
        return reachedFrom(root, directed);
    }

    Subgraph& path(const Expr& source, const Expr& target) {
        holds(target);
        std::vector<Exprs> leaving(nodes_.size());
        for (std::size_t e = 0; e < edges_.size(); ++e)
            leaving[tails_[e].value - 1].push_back(edges_[e]);
        for (Value i = 0; i < std::ssize(nodes_); ++i) {
            leaving[i].push_back(make(Op::Equal, target, number(i + 1)));
            parts_.push_back(make(Op::Equal, sumOf(std::move(leaving[i])), nodes_[i]));
        }
        return treeFrom(source, true);
    }

    Subgraph& acyclic() {
        for (std::size_t e = 0; e < edges_.size(); ++e)
            parts_.push_back(implication(edges_[e], descends(tails_[e], heads_[e])));
        return *this;
    }

    Subgraph& weighs(const Expr& weights, const Expr& total) {
        if (weights.args.size() != edges_.size())
            throw BadCall("needs a weight for each edge");
        std::vector<Weighted> terms;
        for (std::size_t e = 0; e < edges_.size(); ++e)
            terms.push_back({weights.args[e].value, edges_[e]});
        parts_.push_back(make(Op::Equal, total, linearSum(terms, 0)));
        return *this;
    }

    Expr truth() const { return allOf(parts_); }

private:
    Expr descends(const Expr& from, const Expr& to) const {
        return make(Op::Less, depths_[from.value - 1], depths_[to.value - 1]);
    }
    void holds(const Expr& node) {
        parts_.push_back(make(Op::Equal, make(Op::Element, Expr::list(nodes_), plus(node, -1)), number(1)));
    }

    const Call& call_;
    const Exprs& tails_;
    const Exprs& heads_;
    const Exprs& nodes_;
    const Exprs& edges_;
    Exprs depths_;
    Exprs parts_;
};

Expr connected(const Call& call) {
    Subgraph graph(call, 0, 2);
    return graph.reachedFrom(graph.anyNode(), false).truth();
}

Expr tree(const Call& call) {
    Subgraph graph(call, 2, 4);
    return graph.treeFrom(graph.anyNode(), false).truth();
}

Expr steinerTree(const Call& call) {
    Subgraph graph(call, 2, 5);
    return graph.treeFrom(graph.anyNode(), false).weighs(call.args[4], call.args[7]).truth();
}

Expr acyclic(const Call& call) {
    return Subgraph(call, 0, 2).acyclic().truth();
}

Expr directedTree(const Call& call) {
    return Subgraph(call, 2, 5).treeFrom(call.args[4], true).truth();
}

Expr path(const Call& call) {
    return Subgraph(call, 2, 6).path(call.args[4], call.args[5]).truth();
}

Expr weighedPath(const Call& call) {
    return Subgraph(call, 2, 7).path(call.args[5], call.args[6]).weighs(call.args[4], call.args[9]).truth();
}

/// Each node that is not its own successor comes one place before its successor, unless that is the first.
Expr subcircuit(const Call& call) {
    const Value count = std::ssize(call.args[0].args);
    if (count == 0)
        return number(1);
    requirePairs(count, count);
    const Expr first = call.newLocal({0, count - 1});
    Exprs places;
    for (Value i = 0; i < count; ++i)
        places.push_back(call.newLocal({0, count - 1}));
    Exprs parts{Expr::call(Op::AllDifferent, call.args[0].args)};
    for (Value i = 0; i < count; ++i) {
        const Expr next = plus(call.args[0].args[i], -call.args[1].value);
        parts.push_back(
            anyOf({make(Op::Equal, next, number(i)), make(Op::Equal, next, first),
                   make(Op::Equal, make(Op::Element, Expr::list(places), next), plus(places[i], 1))}));
    }
    return allOf(std::move(parts));
}

constexpr Predicate withLocals(std::string_view name, std::string_view parameters,
                               Expr (*meaning)(const Call&)) {
    return {.name = name, .parameters = parameters, .meaning = meaning, .hasLocals = true};
}

constexpr auto graphRows = std::to_array<Predicate>({
    {"fzn_regular", "IccCcs", automaton},
    withLocals("chuffed_cost_regular", "IccCCcsi", automaton),
    withLocals("chuffed_connected", "CCBB", connected),
    withLocals("chuffed_dag", "CCBB", acyclic),
    withLocals("chuffed_tree", "ccCCBB", tree),
    withLocals("chuffed_steiner", "ccCCCBBi", steinerTree),
    withLocals("chuffed_dtree", "ccCCiBB", directedTree),
    withLocals("chuffed_dpath", "ccCCiiBB", path),
    withLocals("chuffed_bounded_dpath", "ccCCCiiBBi", weighedPath),
    withLocals("chuffed_subcircuit", "Ic", subcircuit),
});

} // namespace

std::span<const Predicate> graphGlobals() {
    return graphRows;
}

} // namespace proofwalk::flatzinc
