#pragma once

#include "core/base/random.hpp"
#include "core/solve/effort.hpp"
#include "core/solve/scopes.hpp"

#include <deque>
#include <functional>

namespace proofwalk {

enum class Order : std::uint8_t {
    /// Constraints take turns, which keeps chains of reasons shallow.
    Rounds,
    Random,
    /// Always the first constraint of the model that may narrow something.
    Listed,
    /// Constraints join in random order, each once the others have settled. On a long chain this takes
    /// n log n narrowings where rounds can take n squared.
    Joining,
};

/// The constraints that may have something new to say.
class Agenda {
public:
    /// At first, all of these may. The random source must outlive the agenda.
    Agenda(std::vector<ConstraintId> constraints, Order order, Random& random);

    bool empty() const { return queue_.empty() && unseen_.empty(); }
    void add(ConstraintId id);
    ConstraintId take();
    /// Only now can it be added again, so its own changes do not wake it.
    void done(ConstraintId id) { waiting_[id] = false; }

    /// After this many narrowings, rounds are a poor order for so many constraints.
    static std::size_t patienceWithRounds(std::size_t constraints) { return 2000 + 20 * constraints; }

private:
    std::deque<ConstraintId> queue_;
    std::vector<ConstraintId> unseen_;
    std::vector<bool> waiting_;
    Order order_;
    Random& random_;
};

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
