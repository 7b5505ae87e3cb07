#pragma once

#include "core/model/atom.hpp"
#include "core/solve/sat/gates.hpp"

#include <deque>
#include <map>
#include <optional>

namespace proofwalk {

using IntId = int;

/// Integers in a SAT solver. One starts with no literal at all. A bound literal is made when first asked for
/// and chained to its neighbours; bits are added only if arithmetic needs them, and are then tied to the
/// bounds. So nothing grows with the width of a domain.
class Integers {
public:
    Integers(SatSolver& solver, Gates& gates) : solver_(solver), gates_(gates) {}

    IntId make(Domain range);
    /// 1 exactly when `lit` holds.
    IntId ofLit(Lit lit);
    /// weight · base + offset, sharing the literals of `base`.
    IntId view(IntId base, Wide weight, Wide offset, Domain range);

    const Domain& range(IntId id) const { return integers_[id].range; }
    Lit atLeast(IntId id, Wide bound);
    Lit atMost(IntId id, Wide bound) { return -atLeast(id, bound + 1); }
    Lit equals(IntId id, Wide value);
    Lit within(IntId id, Value low, Value high);
    WeightedSum expand(IntId id);

    /// Of an integer that is no view, in the solver's last model.
    Value valueOf(IntId id) const;
    /// The literals made so far for an integer that is no view, each with the atom over `var` that it means.
    std::vector<std::pair<Lit, Atom>> meanings(IntId id, VarId var) const;

private:
    struct Integer {
        Domain range;
        /// Keyed by members of the range above the least.
        std::map<Value, Lit> bounds;
        std::map<Value, Lit> equalities;
        std::optional<Binary> binary;
        std::optional<IntId> base;
        Wide weight = 1;
        Wide offset = 0;
    };

    void addBits(Integer& integer);

    SatSolver& solver_;
    Gates& gates_;
    std::deque<Integer> integers_;
};

} // namespace proofwalk
