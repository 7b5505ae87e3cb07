#pragma once

#include "core/solve/terms/node.hpp"

namespace proofwalk {

/// A domain for each node of a term graph, with undo. The narrowing functions return false when a domain has
/// become empty; the caller must then stop reading the store until it has undone that.
class Store {
public:
    const Domain& operator[](NodeId id) const { return domains_[id]; }
    const Domains& domains() const { return domains_; }

    void resize(std::size_t nodes) { domains_.resize(nodes); }
    /// Sets a domain outright, with no undo.
    void reset(NodeId id, const Domain& domain) { domains_[id] = domain; }
    void forget() {
        trail_.clear();
        seen_ = 0;
    }

    bool atLeast(NodeId id, Wide bound) {
        return bound <= domains_[id].min() || (edit(id).removeBelow(saturate(bound)) && alive(id));
    }
    bool atMost(NodeId id, Wide bound) {
        return bound >= domains_[id].max() || (edit(id).removeAbove(saturate(bound)) && alive(id));
    }
    bool assign(NodeId id, Wide value) { return atLeast(id, value) && atMost(id, value); }
    bool remove(NodeId id, Wide value) {
        return !domains_[id].contains(saturate(value)) || (edit(id).remove(saturate(value)) && alive(id));
    }
    bool intersect(NodeId id, const Domain& allowed) {
        return domains_[id].subsetOf(allowed) || (edit(id).intersect(allowed) && alive(id));
    }

    std::size_t mark() const { return trail_.size(); }
    void undoTo(std::size_t mark) {
        for (; trail_.size() > mark; trail_.pop_back())
            domains_[trail_.back().first] = std::move(trail_.back().second);
        seen_ = mark;
    }

    /// Hands out each change once.
    bool hasChange() const { return seen_ < trail_.size(); }
    NodeId takeChange() { return trail_[seen_++].first; }

    /// Whether a rule may cut values out of the middle of a time window.
    bool cutsWindows = false;
    /// Rules add their effort beyond a pass over their arguments.
    std::uint64_t work = 0;

private:
    Domain& edit(NodeId id) {
        trail_.emplace_back(id, domains_[id]);
        return domains_[id];
    }
    bool alive(NodeId id) const { return !domains_[id].empty(); }

    Domains domains_;
    std::vector<std::pair<NodeId, Domain>> trail_;
    std::size_t seen_ = 0;
};

} // namespace proofwalk
