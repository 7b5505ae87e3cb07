#include "core/solve/linear/simplex.hpp"

#include "core/base/sorted.hpp"

#include <algorithm>
#include <map>

namespace proofwalk {
namespace {

constexpr Wide unbounded = Wide{1} << 126;

WideBounds reachOf(const std::vector<Term>& terms, const Domains& bounds) {
    WideBounds total;
    for (const Term& term : terms) {
        total.low += scaledBounds(term.weight, bounds[term.node]).low;
        total.high += scaledBounds(term.weight, bounds[term.node]).high;
    }
    return total;
}

std::vector<Term> termsOf(const Node& node) {
    std::vector<Term> terms;
    for (std::size_t i = 0; i < node.args.size(); ++i)
        terms.push_back({node.args[i], node.weights.empty() ? 1 : node.weights[i]});
    return terms;
}

class RowList {
public:
    RowList(const TermGraph& graph, const Domains& bounds) : graph_(graph), bounds_(bounds) {}

    void addRequired(Truth truth) {
        const Node& node = graph_[truth.node];
        const Wide value = truth.positive ? 1 : 0;
        if (node.kind == Kind::AtMost) {
            add({termsOf(node), truth.positive ? -unbounded : 1 - node.constant,
                 truth.positive ? -node.constant : unbounded, truth});
        } else if (node.kind == Kind::Equal && truth.positive) {
            add({termsOf(node), -node.constant, -node.constant, truth});
        } else if (node.kind == Kind::Or && truth.positive) {
            add({termsOf(node), 1 - std::ranges::count(node.weights, -1), unbounded, truth});
        } else if (node.kind == Kind::Member) {
            const Domain allowed = truth.positive ? node.set : graph_.range(node.args[0]).without(node.set);
            add({{{node.args[0], 1}}, allowed.min(), allowed.max(), truth});
        } else if (node.family() != nullptr && node.family()->propagator.sum != nullptr) {
            const WideBounds sum = node.family()->propagator.sum(node, bounds_);
            add({termsOf(node), sum.low, sum.high, truth});
        }
        if (node.family() == nullptr)
            add({{{truth.node, 1}}, value, value, truth});
    }

    void addDefinitions(const std::vector<NodeId>& nodes) {
        std::map<NodeId, std::vector<NodeId>> tests;
        for (const NodeId id : nodes) {
            const Node& node = graph_[id];
            if (node.kind == Kind::Sum) {
                std::vector<Term> terms = termsOf(node);
                terms.push_back({id, -1});
                add({std::move(terms), -node.constant, -node.constant});
            }
            for (std::size_t i = 0; node.kind == Kind::Max && i < node.args.size(); ++i)
                add({{{node.args[i], 1}, {id, -1}}, -unbounded, 0});
            if (node.kind == Kind::Member)
                tests[node.args[0]].push_back(id);
        }
        for (const auto& [subject, members] : tests)
            addOneValue(subject, members);
    }

    std::vector<Row> rows;

private:
    /// Of the tests "x = 1", "x = 2" and so on, at most one holds, and one does if they cover x's values.
    void addOneValue(NodeId subject, const std::vector<NodeId>& members) {
        Row row{{}, 0, 1};
        Domain untested = graph_.range(subject);
        for (const NodeId member : members) {
            const Domain& set = graph_[member].set;
            const Domain others = graph_.range(subject).without(set);
            // The test for the least value is stored as its negation.
            const bool negated = !set.fixed() && others.fixed();
            if ((!set.fixed() && !negated) || !untested.remove(negated ? others.min() : set.min()))
                continue;
            row.terms.push_back({member, negated ? -1 : 1});
            row.low -= negated ? 1 : 0;
            row.high -= negated ? 1 : 0;
        }
        row.low += untested.empty() ? 1 : 0;
        add(std::move(row));
    }

    void add(Row row) {
        constexpr Wide largest = Wide{1} << 64;
        for (const Term& term : row.terms) {
            const Domain& domain = bounds_[term.node];
            if (magnitude(term.weight) > largest / std::max({-domain.min(), domain.max(), Value{1}}))
                return;
        }
        const WideBounds reach = reachOf(row.terms, bounds_);
        if (row.low <= reach.low && reach.high <= row.high)
            return;
        // Clamped so that the numbers stay small; a row that cannot hold still cannot.
        row.low = std::clamp(row.low, reach.low, reach.high + 1);
        row.high = std::clamp(row.high, reach.low - 1, reach.high);
        if (row.low > row.high)
            row.low == reach.high + 1 ? row.high = row.low : row.low = row.high;
        rows.push_back(std::move(row));
    }

    const TermGraph& graph_;
    const Domains& bounds_;
};

} // namespace

std::vector<Row> linearRows(const TermGraph& graph, const Truths& required, const Domains& bounds) {
    RowList list(graph, bounds);
    for (const Truth& truth : required)
        list.addRequired(truth);
    list.addDefinitions(graph.nodesUnder(required));
    return std::move(list.rows);
}

bool rowsClash(const std::vector<Row>& rows, const std::vector<std::pair<std::size_t, Value>>& weights,
               const Domains& bounds) {
    std::map<NodeId, Wide> combined;
    WideBounds asked;
    for (const auto& [index, weight] : weights) {
        const Row& row = rows[index];
        asked.low += weight * (weight > 0 ? row.low : row.high);
        asked.high += weight * (weight > 0 ? row.high : row.low);
        for (const Term& term : row.terms)
            combined[term.node] += weight * term.weight;
    }
    const auto asTerm = [](const auto& entry) { return Term{entry.first, entry.second}; };
    const WideBounds reach = reachOf(transformed(combined, asTerm), bounds);
    return reach.high < asked.low || reach.low > asked.high;
}

} // namespace proofwalk
