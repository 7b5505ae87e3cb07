#pragma once

#include "core/explain/explanation.hpp"
#include "core/solve/oracle.hpp"

#include <deque>
#include <map>

namespace proofwalk {

/// "Derive what these constraints allow here." Unlike a step, a move fits any place in a sequence, which is
/// what lets a search delete, insert and reorder.
struct Move {
    /// Sorted; may hold the oracle's extras, which stand for assumed comparisons.
    ConstraintIds constraints;
    Strength strength = Strength::Quick;
    /// Reasoning that is too costly to repeat is kept as a finished step, which applies wherever its facts
    /// hold.
    std::optional<Step> lemma;
    /// The number of user constraints.
    std::size_t size = 0;
    std::vector<VarId> scope;
};

using Plan = std::vector<const Move*>;

/// Owns the moves, each once.
class MoveTable {
public:
    explicit MoveTable(const Oracle& oracle) : oracle_(oracle) {}

    const Move* of(ConstraintIds constraints, Strength strength);
    const Move* of(Step lemma);

private:
    Move& add(ConstraintIds constraints);

    const Oracle& oracle_;
    std::deque<Move> moves_;
    std::map<std::pair<ConstraintIds, Strength>, const Move*> known_;
};

enum class Effect : std::uint8_t { Nothing, Narrowed, Conflict };

/// Domains that moves narrow, with undo. Auxiliary variables stay as they are, as no fact may mention them.
class Player {
public:
    Player(Oracle& oracle, Domains start) : oracle_(oracle), domains_(std::move(start)) {}

    const Domains& domains() const { return domains_; }
    /// A conflict leaves the domains as they were.
    Effect play(const Move& move);
    void assume(const Atom& atom);

    /// Each change is a variable and its domain before; their number serves as a mark.
    const std::vector<std::pair<VarId, Domain>>& changes() const { return trail_; }
    std::size_t mark() const { return trail_.size(); }
    void undoTo(std::size_t mark);

private:
    Effect playLemma(const Step& lemma);

    Oracle& oracle_;
    Domains domains_;
    std::vector<std::pair<VarId, Domain>> trail_;
};

bool allHold(const Atoms& atoms, const Domains& domains);

} // namespace proofwalk
