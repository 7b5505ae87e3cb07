#pragma once

#include "core/base/budget.hpp"
#include "core/solve/terms/node.hpp"

#include <optional>
#include <unordered_map>

namespace proofwalk {

struct Term {
    NodeId node = 0;
    Wide weight = 1;
    auto operator<=>(const Term&) const = default;
};

/// A number while it is being built. It becomes a node only when something other than a sum needs it.
struct Linear {
    std::vector<Term> terms;
    Wide constant = 0;

    static Linear of(Wide number) { return {{}, number}; }
    Linear& operator+=(const Linear& other);
    Linear operator+(const Linear& other) const { return Linear(*this) += other; }
    Linear operator-() const;
    Linear operator-(const Linear& other) const { return *this + -other; }
};

/// A node whose values are 0 and 1, or its negation.
struct Truth {
    NodeId node = 0;
    bool positive = true;
    Truth operator!() const { return {node, !positive}; }
    auto operator<=>(const Truth&) const = default;
};

using Truths = std::vector<Truth>;

/// Terms over the variables of a model, each stored once, with arguments before their users. Whatever the
/// given domains already decide is folded to a constant.
class TermGraph {
public:
    static constexpr Truth always{0, true};
    static constexpr Truth never{0, false};

    /// The arguments must outlive the graph, and no domain that it uses may be empty.
    /// Adding to the graph throws `Interrupted` once the budget is spent or the graph outgrows memory.
    TermGraph(const Domains& domains, const Budget& budget);

    std::size_t size() const { return nodes_.size(); }
    const Node& operator[](NodeId id) const { return nodes_[id]; }
    const Domain& range(NodeId id) const { return ranges_[id]; }
    const Domains& ranges() const { return ranges_; }
    std::optional<NodeId> findVariable(VarId var) const;
    /// The given nodes and all beneath them, in ascending order.
    std::vector<NodeId> nodesUnder(const Truths& roots) const;

    NodeId variableNode(VarId var);
    Linear variable(VarId var) { return linearOf(variableNode(var)); }
    Linear linearOf(NodeId id) const;
    Linear linearOf(Truth truth) const;
    NodeId nodeOf(Linear sum);
    WideBounds bounds(const Linear& sum) const;

    Linear product(const Linear& left, const Linear& right);
    /// `kind` is `Quotient` or `Remainder`, with the arguments that those ask for.
    Linear divide(Kind kind, const Linear& top, const Linear& bottom);
    Linear abs(const Linear& arg);
    Linear max(const std::vector<Linear>& args);
    Linear element(const Linear& index, const std::vector<Linear>& items);
    Linear choose(Truth condition, const Linear& ifTrue, const Linear& ifFalse);

    Truth atMost(const Linear& left, const Linear& right);
    Truth less(const Linear& left, const Linear& right) { return !atMost(right, left); }
    Truth equal(const Linear& left, const Linear& right);
    Truth member(const Linear& arg, const Domain& set) { return member(nodeOf(arg), set); }
    Truth any(const Truths& truths);
    Truth all(Truths truths);
    /// `kind` is that of a global constraint with a propagator.
    Truth global(Kind kind, const std::vector<Linear>& args, std::vector<Wide> weights = {},
                 Wide constant = 0);

private:
    NodeId add(Node node);
    NodeId store(Node node, Domain range);
    Truth truthOf(Node node);
    Truth member(NodeId arg, Domain set);
    Linear scaled(const Linear& sum, Wide factor);
    std::vector<NodeId> nodesOf(const std::vector<Linear>& sums);

    const Domains& domains_;
    const Budget& budget_;
    std::vector<Node> nodes_;
    Domains ranges_;
    std::vector<std::uint16_t> depths_;
    std::unordered_multimap<std::uint64_t, NodeId> byHash_;
    std::unordered_map<VarId, NodeId> variables_;
};

} // namespace proofwalk
