#pragma once

#include "core/constraints/toolkit.hpp"

// Whatever one `alldifferent` implies is owed to a Hall set: k terms that have only k values between them.
namespace proofwalk::alldifferent {

bool revise(Store& store, const Node& node);

/// The propagator's matching of some variables, kept to say why.
class HallSets {
public:
    /// The members are sorted, and each there once.
    HallSets(std::vector<VarId> members, const DomainOf& domainOf);
    ~HallSets();
    HallSets(const HallSets&) = delete;
    HallSets& operator=(const HallSets&) = delete;

    /// Members that have fewer values between them than they number; empty if there are none.
    const std::vector<VarId>& crowded() const { return crowded_; }
    /// The least Hall set that uses up all the values which the atom rules out; empty if there is none, or if
    /// some members are crowded.
    std::vector<VarId> behind(const Atom& conclusion) const;

private:
    std::vector<VarId> variablesAt(const std::vector<NodeId>& positions) const;

    std::vector<VarId> members_;
    Domains domains_;
    std::unique_ptr<class Matching> matching_;
    std::vector<VarId> crowded_;
};

bool refutedByCount(const TermGraph& graph, const Node& node, const Truths& required, const Budget& budget);

/// A clause on terms that have too few values between them. Those that may take an exempt value do not count.
Why crowding(Reckoner& r, const Exprs& terms, const Exprs& exempt);
/// For a step of one constraint.
std::optional<Words> wordHallSets(const wording::Scene& scene);
/// For steps of several.
std::optional<Words> wordLockedValue(const wording::Scene& scene);
std::optional<Words> wordSeenValues(const wording::Scene& scene);

} // namespace proofwalk::alldifferent
