#pragma once

#include "core/base/budget.hpp"
#include "core/solve/answer.hpp"
#include "core/solve/native/store.hpp"
#include "core/solve/terms/term_graph.hpp"

namespace proofwalk {

/// A constraint as it stands in a term graph.
struct Formula {
    Truths required;
    /// The required nodes and all beneath them, in ascending order.
    std::vector<NodeId> nodes;
};

/// Propagation and a short search over a few formulas at a time. It needs no encoding, so it settles most
/// small questions before a SAT solver would have read them, and it can count.
class Engine {
public:
    /// Picks the value to try first for a variable, from its current domain.
    using ValueChoice = std::function<Value(VarId, const Domain&)>;

    /// The graph and the budget must outlive the engine.
    Engine(const TermGraph& graph, const Budget& budget) : graph_(graph), budget_(budget) {}

    /// Starts a question: `begin`, then `add` for each formula, then `propagate`.
    void begin(bool cutWindows);
    void add(const Formula& formula, const Domains& domains);
    /// False on a conflict, after which only `begin` may follow.
    bool propagate();
    /// Narrows a variable for the rest of the question, and propagates.
    bool restrict(NodeId variable, const Domain& allowed);

    /// The nodes of the variables in the question.
    const std::vector<NodeId>& variables() const { return variables_; }
    const Domain& domainOf(NodeId id) const { return store_[id]; }

    /// Looks for a solution, optionally with one variable narrowed, and gives up after so many dead ends.
    /// A solution is written to `witness`, by variable. The domains are as before afterwards.
    Answer search(int deadEnds, const ValueChoice& choice, std::vector<Value>& witness,
                  std::optional<NodeId> variable = std::nullopt, const Domain& allowed = {});

    std::uint64_t work() const { return store_.work; }

private:
    struct Decision {
        std::size_t mark = 0;
        NodeId variable = 0;
        /// The parts of the domain that are still to be tried, the next one last.
        std::vector<Domain> untried;
    };

    void enqueue(NodeId id);
    void wake(NodeId running);
    bool runQueue();
    void clearQueue();
    bool evaluatesTrue();
    std::optional<NodeId> pickVariable();
    Answer descend(int deadEnds, const ValueChoice& choice);

    const TermGraph& graph_;
    const Budget& budget_;
    Store store_;
    std::vector<std::vector<NodeId>> parents_;
    /// A node takes part in the question if its stamp is the current one.
    std::vector<std::uint64_t> stamps_;
    std::uint64_t stamp_ = 0;
    std::vector<NodeId> inner_;
    std::vector<NodeId> variables_;
    std::vector<NodeId> queue_;
    std::size_t head_ = 0;
    std::vector<std::uint8_t> queued_;
    /// How often a rule over each node has failed, to steer the search.
    std::vector<std::uint32_t> failures_;
    bool contradictory_ = false;
    /// Propagation was broken off because bounds kept creeping.
    bool unfinished_ = false;
    std::uint64_t nextPoll_ = 0;
};

} // namespace proofwalk
