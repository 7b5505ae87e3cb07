#pragma once

#include "core/explain/search/move.hpp"
#include "core/solve/fixpoint.hpp"
#include "core/solve/oracle.hpp"

#include <array>

namespace proofwalk {

/// Sets up to this size are narrowed afresh wherever they stand; larger ones are kept as lemmas.
inline constexpr std::size_t mostToRepeat = 5;

/// Builds and shortens plans over a set of constraints. Plans start from the player's domains at the time of
/// the call.
class Planner {
public:
    Planner(Oracle& oracle, Domains start, const ConstraintIds& allowed, std::uint64_t seed);

    Oracle& oracle() { return oracle_; }
    Player& player() { return player_; }
    const Domains& domains() const { return player_.domains(); }
    MoveTable& moves() { return moves_; }
    Random& random() { return random_; }

    const ConstraintIds& allowed() const { return allowed_; }
    /// The allowed constraints over a variable.
    const ConstraintIds& allowedOn(VarId var) const { return allowedOn_[var]; }
    void allow(ConstraintId id);
    void disallowLast();
    /// From now on, knowing these atoms counts as the conflict that plans look for, and ends them with a move
    /// of its own.
    void setGoal(const Atoms& goal) { goal_ = moves_.of(Step{{}, goal}); }
    const Move* goal() const { return goal_; }
    const Move* single(ConstraintId id, Strength strength) const {
        return singles_[id].at(static_cast<int>(strength));
    }

    /// Plays single constraints until none narrows anything, and appends those that did. The player stays
    /// there.
    Ending saturate(Plan& plan, Strength strength, Order order, const Allowance& allowance);

    /// Plays the plan and leaves in it the moves that did something, up to a conflict. The player stays
    /// there.
    bool advance(Plan& plan);

    /// Deletes moves that the rest can do without, last first. The plan must reach `goal`, or a conflict if
    /// that is empty.
    Plan pruneBackward(Plan plan, const Atoms& goal, const Allowance& allowance);
    /// The same for a plan that reaches a conflict, trying the first moves first.
    Plan pruneForward(const Plan& plan);

    /// The steps as a plan, with moves that can be played anywhere in place of the small ones.
    Plan planOf(const std::vector<Step>& steps);

private:
    bool reaches(const Plan& plan, std::size_t first, const Atoms& goal);
    Plan connectedTo(const Plan& plan, const Atoms& goal);

    Oracle& oracle_;
    Player player_;
    MoveTable moves_;
    Random random_;
    const Move* goal_ = nullptr;
    ConstraintIds allowed_;
    std::vector<ConstraintIds> allowedOn_;
    std::vector<std::array<const Move*, 2>> singles_;
};

} // namespace proofwalk
