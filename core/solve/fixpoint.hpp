#pragma once

#include "core/solve/agenda.hpp"
#include "core/solve/effort.hpp"
#include "core/solve/scopes.hpp"

#include <functional>

namespace proofwalk {

enum class Ending : std::uint8_t {
    Conflict,
    /// No constraint that was tried narrows anything.
    Stuck,
    /// Some bound keeps moving a little at a time, or the allowance ran out.
    Creeping,
};

/// The propagation loop over whole constraints, for the search and the prover alike: each runs again when one
/// of its variables has been narrowed. The caller holds the domains and records what happens.
struct Fixpoint {
    const Scopes& scopes;
    /// The constraints to wake, by variable.
    const std::vector<ConstraintIds>& watchers;
    /// Differences without a cycle settle within a round a constraint, so a variable that is narrowed this
    /// many times more is creeping.
    std::size_t spareNarrowings = 0;
    /// Runs one constraint and lists the variables that it narrows. Anything but `Stuck` ends the loop.
    std::function<Ending(ConstraintId, std::vector<VarId>&)> run;
    /// Takes back all runs, before another order is tried.
    std::function<void()> restart;

    Ending reach(ConstraintIds constraints, Order order, Random& random) const;
};

} // namespace proofwalk
