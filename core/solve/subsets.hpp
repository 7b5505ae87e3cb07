#pragma once

#include "core/solve/oracle.hpp"

namespace proofwalk {

/// Drops every item that `suffices` says the rest can do without, trying the last items first, so that the
/// early ones are preferred. Whole blocks go at once while they can. All of `items` must suffice, and the
/// result is always a set that was seen to.
template <class T, class Predicate>
std::vector<T> irreducible(std::vector<T> items, Predicate suffices) {
    std::vector<T> trial;
    std::size_t undecided = items.size();
    for (std::size_t block = undecided; undecided > 0;) {
        block = std::min(block, undecided);
        trial.assign(items.begin(), items.begin() + (undecided - block));
        trial.insert(trial.end(), items.begin() + undecided, items.end());
        if (suffices(trial)) {
            items.swap(trial);
            undecided -= block;
            block += block / 2 + (undecided > 8 * (items.size() - undecided) ? 1 : 0);
        } else if (block == 1) {
            --undecided;
        } else {
            block /= 2;
        }
    }
    return items;
}

/// Which constraints cannot hold together within some domains?
struct SubsetQuestion {
    const Domains& domains;
    /// Formulas that take part in every set and are not counted.
    ConstraintIds background;
    /// If any are given, only sets that reach one of these variables are of interest.
    std::vector<VarId> focus;
    /// The reading of `Oracle::work()` at which to settle for the best so far.
    std::uint64_t workLimit = ~std::uint64_t{0};
};

/// Whether the oracle shows, within the question's effort, that `constraints` clash.
bool clashes(Oracle& oracle, const SubsetQuestion& question, ConstraintSpan constraints);

/// A subset of the clashing constraints `known` from which none can be dropped.
ConstraintIds irreducibleSubset(Oracle& oracle, const SubsetQuestion& question, ConstraintIds known);

/// Clashing subsets of the sorted `candidates` that have the least size: several if they are single
/// constraints, else one. `known` is one that clashes. If the effort runs out, the smallest found by then.
std::vector<ConstraintIds> smallestSubsets(Oracle& oracle, const SubsetQuestion& question,
                                           const ConstraintIds& candidates, ConstraintIds known);

} // namespace proofwalk
