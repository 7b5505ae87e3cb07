#include "core/constraints/alldifferent/alldifferent.hpp"

// Régin's filtering: match each term to a value of its own. A term may take another's value only if that one
// can move on in turn, to a free value or round a cycle.
namespace proofwalk::alldifferent {

constexpr int none = -1;

class Matching {
public:
    bool revise(Store& store, const Node& node) {
        if (!removeFixedValues(store, node))
            return false;
        const bool matched = !match(store.domains());
        store.work += 40 + 4 * edges_.size();
        if (!matched)
            return false;
        for (int term = 0; term < std::ssize(crowded_); ++term) {
            if (terms_[term].order == none)
                visit(term);
        }
        return prune(store);
    }

    /// Of all the domains, by position: some that have too few values between them, or none.
    std::vector<NodeId> crowdedAmong(const Domains& domains) {
        open_ = firstIndices(domains.size());
        const std::optional<int> homeless = match(domains);
        if (!homeless)
            return {};
        std::vector<NodeId> found{crowded_[*homeless]};
        for (std::size_t value = 0; value < values_.size(); ++value) {
            if (triedIn_[value] == *homeless)
                found.push_back(crowded_[owner_[value]]);
        }
        return found;
    }

    /// After a complete matching: the owners of the values, then those of the owners' values, and so on. None
    /// if that reaches a free value or `outsider`.
    std::vector<NodeId> usingUp(const Domain& values, NodeId outsider) const {
        if (values.size() > crowded_.size())
            return {};
        std::vector<int> pending;
        for (const Value value : values.values()) {
            if (!containsSorted(values_, value))
                return {};
            pending.push_back(static_cast<int>(std::ranges::lower_bound(values_, value) - values_.begin()));
        }
        std::vector<NodeId> found;
        while (!pending.empty()) {
            const int owner = owner_[pending.back()];
            pending.pop_back();
            if (owner == none || crowded_[owner] == outsider)
                return {};
            if (!containsSorted(found, crowded_[owner])) {
                insertSorted(found, crowded_[owner]);
                pending.insert(pending.end(), edges_.begin() + firstEdge_[owner],
                               edges_.begin() + firstEdge_[owner + 1]);
            }
        }
        return found;
    }

private:
    /// The first term that finds no value, if any.
    std::optional<int> match(const Domains& domains) {
        buildGraph(domains);
        for (int term = 0; term < std::ssize(crowded_); ++term) {
            if (!augment(term, term))
                return term;
        }
        return std::nullopt;
    }

    bool removeFixedValues(Store& store, const Node& node) {
        open_.assign(node.args.begin(), node.args.end());
        for (std::size_t i = 0; i < open_.size();) {
            if (!store[open_[i]].fixed()) {
                ++i;
                continue;
            }
            const Value taken = store[open_[i]].min();
            open_[i] = open_.back();
            open_.pop_back();
            for (const NodeId other : open_) {
                if (store[other].contains(taken) && !store.remove(other, taken))
                    return false;
            }
            store.work += open_.size();
        }
        return true;
    }

    /// A term with as many values as there are terms always finds one, so it stays out of the graph. That
    /// also keeps wide domains from being listed.
    void buildGraph(const Domains& domains) {
        crowded_.clear();
        roomy_.clear();
        values_.clear();
        firstEdge_.assign(1, 0);
        for (const NodeId arg : open_) {
            const Domain& domain = domains[arg];
            if (domain.size() >= open_.size()) {
                roomy_.push_back(arg);
                continue;
            }
            crowded_.push_back(arg);
            for (Value value = domain.min(); value <= domain.max(); ++value)
                values_.push_back(value = domain.next(value));
            firstEdge_.push_back(static_cast<int>(values_.size()));
        }
        numberValues();
        owner_.assign(values_.size(), none);
        triedIn_.assign(values_.size(), none);
        terms_.assign(crowded_.size(), {});
        visited_ = 0;
    }

    /// Turns the listed values into edges, and leaves `values_` as the value behind each number.
    void numberValues() {
        edges_.clear();
        if (values_.empty())
            return;
        const auto [low, high] = std::ranges::minmax(values_);
        if (high - low < 4 * std::ssize(values_)) {
            for (const Value value : values_)
                edges_.push_back(static_cast<int>(value - low));
            values_.clear();
            for (Value value = low; value <= high; ++value)
                values_.push_back(value);
            return;
        }
        const std::vector<Value> listed = values_;
        sortUnique(values_);
        for (const Value value : listed)
            edges_.push_back(static_cast<int>(std::ranges::lower_bound(values_, value) - values_.begin()));
    }

    bool augment(int term, int round) {
        for (const bool displace : {false, true}) {
            for (int edge = firstEdge_[term]; edge < firstEdge_[term + 1]; ++edge) {
                const int value = edges_[edge];
                if (owner_[value] != none && (!displace || triedIn_[value] == round))
                    continue;
                triedIn_[value] = round;
                if (owner_[value] == none || augment(owner_[value], round)) {
                    owner_[value] = term;
                    terms_[term].matched = value;
                    return true;
                }
            }
        }
        return false;
    }

    /// Tarjan's components over "may take the value of", noting which can reach a free value.
    void visit(int term) {
        terms_[term].order = terms_[term].lowest = visited_++;
        const std::size_t base = stack_.size();
        stack_.push_back(term);
        for (int edge = firstEdge_[term]; edge < firstEdge_[term + 1]; ++edge) {
            const int other = owner_[edges_[edge]];
            if (other != none && terms_[other].order == none)
                visit(other);
            if (other == none || terms_[other].escapes)
                terms_[term].escapes = true;
            if (other != none && terms_[other].component == none)
                terms_[term].lowest = std::min(terms_[term].lowest, terms_[other].lowest);
        }
        for (; terms_[term].lowest == terms_[term].order && stack_.size() > base; stack_.pop_back()) {
            terms_[stack_.back()].component = term;
            terms_[stack_.back()].escapes = terms_[term].escapes;
        }
    }

    bool prune(Store& store) {
        for (std::size_t term = 0; term < crowded_.size(); ++term) {
            for (int edge = firstEdge_[term]; edge < firstEdge_[term + 1]; ++edge) {
                const int other = owner_[edges_[edge]];
                if (other != none && !terms_[other].escapes &&
                    terms_[other].component != terms_[term].component &&
                    !store.remove(crowded_[term], values_[edges_[edge]]))
                    return false;
            }
            for (std::size_t i = 0; !terms_[term].escapes && i < roomy_.size(); ++i) {
                if (!store.remove(roomy_[i], values_[terms_[term].matched]))
                    return false;
            }
        }
        return true;
    }

    std::vector<NodeId> open_, crowded_, roomy_;
    std::vector<Value> values_;
    std::vector<int> firstEdge_, edges_;
    std::vector<int> owner_, triedIn_, stack_;
    struct State {
        int matched = none, order = none, lowest = none, component = none;
        bool escapes = false;
    };
    std::vector<State> terms_;
    int visited_ = 0;
};

bool revise(Store& store, const Node& node) {
    // Only its buffers are kept: this runs millions of times on a few terms each.
    thread_local Matching matching;
    return matching.revise(store, node);
}

HallSets::HallSets(std::vector<VarId> members, const DomainOf& domainOf)
    : members_(std::move(members)), domains_(transformed(members_, domainOf)),
      matching_(std::make_unique<Matching>()) {
    crowded_ = variablesAt(matching_->crowdedAmong(domains_));
}

HallSets::~HallSets() = default;

std::vector<VarId> HallSets::variablesAt(const std::vector<NodeId>& positions) const {
    std::vector<VarId> vars;
    for (const NodeId position : positions)
        insertSorted(vars, members_[position]);
    return vars;
}

std::vector<VarId> HallSets::behind(const Atom& conclusion) const {
    const auto position = static_cast<NodeId>(std::ranges::find(members_, conclusion.var) - members_.begin());
    if (!crowded_.empty() || position == std::ssize(members_))
        return {};
    Domain lost = domains_[position];
    conclusion.negated().applyTo(lost);
    return variablesAt(matching_->usingUp(lost, position));
}

} // namespace proofwalk::alldifferent
