#pragma once

#include "core/solve/random.hpp"

#include <deque>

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

} // namespace proofwalk
