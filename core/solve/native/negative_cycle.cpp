#include "core/solve/native/rules.hpp"

#include <unordered_map>

namespace proofwalk {
namespace {

/// value(to) ≤ value(from) + length.
struct Arc {
    std::size_t from = 0;
    std::size_t to = 0;
    Wide length = 0;
};

class DifferenceGraph {
public:
    /// Adds what sign · sum ≤ 0 says about each difference of two of its terms, with the others at their
    /// least.
    void addRow(const Linear& sum, int sign, const Store& store) {
        constexpr std::size_t mostTerms = 8;
        if (sum.terms.size() > mostTerms)
            return;
        const auto least = [&](const Term& term) {
            return scaledBounds(sign * term.weight, store[term.node]).low;
        };
        Wide total = sign * sum.constant;
        for (const Term& term : sum.terms)
            total += least(term);
        for (const Term& plus : sum.terms) {
            for (const Term& minus : sum.terms) {
                if (sign * plus.weight > 0 && plus.weight == -minus.weight)
                    addArc(minus.node, plus.node,
                           floorDiv(least(plus) + least(minus) - total, sign * plus.weight));
            }
        }
    }

    void addArc(NodeId from, NodeId to, Wide length) {
        const std::size_t source = indexOf(from);
        arcs_.push_back({source, indexOf(to), std::max<Wide>(length, Wide{-valueLimit} * 4)});
    }

    /// Bellman and Ford. A cycle among the arcs that last shortened each distance is a negative one.
    bool hasNegativeCycle(std::uint64_t& work) const {
        constexpr std::size_t mostRounds = 200;
        const std::size_t count = indices_.size();
        std::vector<Wide> distance(count);
        std::vector<std::size_t> parent(count, count);
        for (std::size_t round = 0; round < mostRounds; ++round) {
            bool changed = false;
            for (std::size_t i = 0; i < arcs_.size(); ++i) {
                const Arc& arc = arcs_[round % 2 == 0 ? i : arcs_.size() - 1 - i];
                if (distance[arc.from] + arc.length < distance[arc.to]) {
                    distance[arc.to] = distance[arc.from] + arc.length;
                    parent[arc.to] = arc.from;
                    changed = true;
                }
            }
            work += arcs_.size() + count;
            if (!changed || loops(parent))
                return changed;
        }
        return false;
    }

private:
    std::size_t indexOf(NodeId node) { return indices_.try_emplace(node, indices_.size()).first->second; }

    static bool loops(const std::vector<std::size_t>& parent) {
        const std::size_t none = parent.size();
        std::vector<std::size_t> reachedFrom(parent.size(), none);
        for (std::size_t origin = 0; origin < parent.size(); ++origin) {
            std::size_t at = origin;
            for (; at != none && reachedFrom[at] == none; at = parent[at])
                reachedFrom[at] = origin;
            if (at != none && reachedFrom[at] == origin)
                return true;
        }
        return false;
    }

    std::unordered_map<NodeId, std::size_t> indices_;
    std::vector<Arc> arcs_;
};

} // namespace

bool hasNegativeCycle(const TermGraph& graph, const std::vector<NodeId>& nodes, Store& store) {
    DifferenceGraph differences;
    for (const NodeId id : nodes) {
        const Node& node = graph[id];
        if (node.kind == Kind::Max) {
            for (const NodeId arg : node.args)
                differences.addArc(id, arg, 0);
        }
        const bool holds = node.kind == Kind::Sum || store[id].min() == 1;
        const bool fails = node.kind == Kind::AtMost && store[id].max() == 0;
        if ((node.kind != Kind::Sum && node.kind != Kind::AtMost && node.kind != Kind::Equal) ||
            !(holds || fails))
            continue;
        Linear sum{{}, node.constant - (fails ? 1 : 0)};
        for (std::size_t i = 0; i < node.args.size(); ++i)
            sum.terms.push_back({node.args[i], node.weights[i]});
        if (node.kind == Kind::Sum)
            sum.terms.push_back({id, -1});
        if (holds)
            differences.addRow(sum, 1, store);
        if (fails || node.kind != Kind::AtMost)
            differences.addRow(sum, -1, store);
    }
    return differences.hasNegativeCycle(store.work);
}

} // namespace proofwalk
