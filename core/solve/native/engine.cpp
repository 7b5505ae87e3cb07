#include "core/solve/native/engine.hpp"

#include "core/solve/effort.hpp"
#include "core/solve/native/rules.hpp"

#include <algorithm>
#include <utility>

namespace proofwalk {

void Engine::begin(bool cutWindows) {
    for (auto id = static_cast<NodeId>(parents_.size()); id < std::ssize(graph_); ++id) {
        parents_.emplace_back();
        for (const NodeId arg : graph_[id].args) {
            if (graph_[arg].kind != Kind::Constant)
                parents_[arg].push_back(id);
        }
    }
    if (stamps_.size() < graph_.size()) {
        stamps_.resize(graph_.size());
        queued_.resize(graph_.size());
        failures_.resize(graph_.size());
        store_.resize(graph_.size());
    }
    ++stamp_;
    clearQueue();
    inner_.clear();
    variables_.clear();
    store_.forget();
    store_.cutsWindows = cutWindows;
    contradictory_ = false;
    unfinished_ = false;
}

void Engine::add(const Formula& formula, const Domains& domains) {
    for (const NodeId id : formula.nodes) {
        if (stamps_[id] == stamp_)
            continue;
        stamps_[id] = stamp_;
        const Node& node = graph_[id];
        if (node.kind == Kind::Variable) {
            store_.reset(id, domains[static_cast<VarId>(node.constant)]);
            failures_[id] = 0;
            variables_.push_back(id);
            contradictory_ = contradictory_ || store_[id].empty();
            continue;
        }
        store_.reset(id, graph_.range(id));
        if (node.kind != Kind::Constant) {
            inner_.push_back(id);
            enqueue(id);
        }
    }
    store_.work += 4 + formula.nodes.size();
    for (const Truth& truth : formula.required)
        contradictory_ = contradictory_ || !store_.assign(truth.node, truth.positive ? 1 : 0);
}

void Engine::enqueue(NodeId id) {
    if (queued_[id] == 0) {
        queued_[id] = 1;
        queue_.push_back(id);
    }
}

void Engine::clearQueue() {
    for (; head_ < queue_.size(); ++head_)
        queued_[queue_[head_]] = 0;
    queue_.clear();
    head_ = 0;
}

/// Queues the rules that the latest changes concern, but for the one that is `running`.
void Engine::wake(NodeId running) {
    while (store_.hasChange()) {
        const NodeId changed = store_.takeChange();
        if (changed != running && !graph_[changed].isLeaf())
            enqueue(changed);
        for (const NodeId parent : parents_[changed]) {
            if (stamps_[parent] == stamp_ && parent != running)
                enqueue(parent);
        }
        store_.work += 2 + parents_[changed].size() / 4;
    }
}

bool Engine::runQueue() {
    constexpr NodeId nothing = -1;
    const std::size_t mostRuns = effort::engineRuns + effort::engineRunsPerNode * inner_.size();
    wake(nothing);
    while (head_ < queue_.size()) {
        if (store_.work >= nextPoll_) {
            nextPoll_ = store_.work + workPerMillisecond;
            budget_.check();
        }
        if (head_ > mostRuns) {
            unfinished_ = true;
            return !hasNegativeCycle(graph_, inner_, store_);
        }
        const NodeId id = queue_[head_++];
        const Node& node = graph_[id];
        queued_[id] = 0;
        store_.work += 3 + node.args.size();
        if (!revise(store_, id, node)) {
            for (const NodeId arg : node.args)
                ++failures_[arg];
            return false;
        }
        wake(isExact(node) ? id : nothing);
    }
    return true;
}

bool Engine::propagate() {
    const bool consistent = !contradictory_ && runQueue();
    clearQueue();
    return consistent;
}

bool Engine::restrict(NodeId variable, const Domain& allowed) {
    return store_.intersect(variable, allowed) && propagate();
}

/// With every variable fixed, one pass from the leaves up settles every node.
bool Engine::evaluatesTrue() {
    return std::ranges::all_of(inner_, [&](NodeId id) { return revise(store_, id, graph_[id]); });
}

std::optional<NodeId> Engine::pickVariable() {
    std::optional<NodeId> best;
    double bestScore = 0;
    for (const NodeId id : variables_) {
        if (store_[id].fixed())
            continue;
        const double score = static_cast<double>(store_[id].size()) / (1.0 + failures_[id]);
        if (!best || score < bestScore) {
            best = id;
            bestScore = score;
        }
    }
    store_.work += 8 + variables_.size() / 2;
    return best;
}

Answer Engine::descend(int deadEnds, const ValueChoice& choice) {
    std::vector<Decision> decisions;
    for (bool consistent = true;;) {
        const std::optional<NodeId> variable = consistent ? pickVariable() : std::nullopt;
        if (variable) {
            // One value first, as most questions have a solution; then halves, as the domain may be wide.
            Domain lower = store_[*variable];
            const Value value = choice(static_cast<VarId>(graph_[*variable].constant), lower);
            lower.remove(value);
            Decision decision{store_.mark(), *variable, {}};
            if (Domain upper = lower; lower.size() > 8) {
                upper.removeBelow(lower.min() + (lower.max() - lower.min()) / 2 + 1);
                lower.removeAbove(upper.min() - 1);
                decision.untried.push_back(std::move(upper));
            }
            decision.untried.push_back(std::move(lower));
            decision.untried.emplace_back(value, value);
            decisions.push_back(std::move(decision));
        } else if (consistent && (!unfinished_ || evaluatesTrue())) {
            return Answer::Satisfiable;
        } else {
            while (!decisions.empty() && decisions.back().untried.empty())
                decisions.pop_back();
            if (decisions.empty())
                return Answer::Unsatisfiable;
            if (--deadEnds < 0)
                return Answer::Unknown;
        }
        Decision& decision = decisions.back();
        store_.undoTo(decision.mark);
        consistent = restrict(decision.variable, decision.untried.back());
        decision.untried.pop_back();
    }
}

Answer Engine::search(int deadEnds, const ValueChoice& choice, std::vector<Value>& witness,
                      std::optional<NodeId> variable, const Domain& allowed) {
    const std::size_t mark = store_.mark();
    const bool wasUnfinished = unfinished_;
    const bool cutWindows = std::exchange(store_.cutsWindows, false);
    const Answer answer =
        !variable || restrict(*variable, allowed) ? descend(deadEnds, choice) : Answer::Unsatisfiable;
    if (answer == Answer::Satisfiable) {
        for (const NodeId id : variables_)
            witness[static_cast<VarId>(graph_[id].constant)] = store_[id].min();
    }
    store_.undoTo(mark);
    store_.cutsWindows = cutWindows;
    unfinished_ = wasUnfinished;
    return answer;
}

} // namespace proofwalk
