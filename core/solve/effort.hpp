#pragma once

#include <cstdint>

// The limits on work. Work is counted, not timed, so that results repeat.
namespace proofwalk {

/// This many units of work take about a millisecond.
inline constexpr std::uint64_t workPerMillisecond = 100'000;

namespace effort {

// The oracle. Its search and SAT take turns, each longer than the last by this factor.
inline constexpr int turnGrowth = 4;
inline constexpr int conflictsInFirstTurn = 200;
inline constexpr int deadEndsPerConflict = 10;
/// The first search is worth more dead ends while they might save an encoding.
inline constexpr int deadEndsBeforeEncoding = 200;
inline constexpr int deadEndsOnceEncoded = 20;
/// Without learning, further turns of the search stand a chance only on a few constraints.
inline constexpr std::size_t constraintsForLongSearch = 16;
/// The simplex may take as long as the conflicts that the question allows, up to so many.
inline constexpr std::int64_t conflictsWorthOfSimplex = 100'000;
inline constexpr std::uint64_t simplexWorkPerConflict = 20'000;
/// A value whose support is harder to find than this simply stays.
inline constexpr std::int64_t conflictsForSupport = 1000;
inline constexpr std::uint64_t workForNarrowing = 200 * workPerMillisecond;
/// Beyond this many runs, and so many for each node, the engine takes bounds to be creeping.
inline constexpr std::size_t engineRuns = 200;
inline constexpr std::size_t engineRunsPerNode = 40;

// Proofs. A Farkas sum is one large step, so SAT gets the first try.
inline constexpr std::int64_t conflictsBeforeSimplex = 3000;
inline constexpr std::uint64_t workForSimplex = 2000 * workPerMillisecond;
/// Proving a set of twenty constraints smallest can take hours. A step gets a share of what the whole proof
/// has left, and then keeps the best set found.
inline constexpr std::uint64_t workToMinimise = 1500 * workPerMillisecond;
/// Beyond this, a faulty proof is not worth mending: the built-in prover starts afresh.
inline constexpr std::uint64_t workToMend = 3000 * workPerMillisecond;
/// See `Fixpoint::spareNarrowings`.
inline constexpr std::size_t narrowingsInProof = 24;
inline constexpr std::size_t narrowingsInPlan = 128;

// The search, in milliseconds of work. `--effort` multiplies these,
inline constexpr double toWiden = 1500;
inline constexpr double forCore = 1500;
inline constexpr double toShorten = 25;
inline constexpr double toCount = 2500;
inline constexpr double toCountStated = 200;
inline constexpr double toGiveReasons = 5000;
inline constexpr double toBreakDownStep = 4000;
inline constexpr double toReachGoal = 1500;
inline constexpr double toPruneForGoal = 300;
inline constexpr double toTellGoal = 500;
// but not these.
inline constexpr double toPropagate = 5000;
inline constexpr double toPruneFirstAnswer = 5;
inline constexpr double toGlance = 100;
inline constexpr double toPrune = 400;
inline constexpr double toTell = 400;
inline constexpr double toShrinkLeap = 100;
inline constexpr double toCountInCase = 40;
/// Between two looks at whether to give up. The calls double from the first to the last.
inline constexpr std::int64_t conflictsInFirstCall = 500;
inline constexpr std::int64_t conflictsInLastCall = 4000;
inline constexpr std::int64_t conflictsToCloseCase = 100'000;

// Questions. The first two are in milliseconds of work.
inline constexpr double forOneReason = 300;
inline constexpr double forAllReasons = 2000;
inline constexpr std::uint64_t workToShrinkConflict = 200 * workPerMillisecond;
/// A least move is a bonus; one that needs a harder search than this is left out.
inline constexpr std::int64_t conflictsForMove = 50'000;
inline constexpr std::int64_t conflictsForUniqueness = 2000;
/// To find whether a wider declared domain would give a solution.
inline constexpr std::int64_t conflictsForWiderDomain = 1000;
inline constexpr std::uint64_t workForWiderDomain = 1000 * workPerMillisecond;

/// For a search that only serves to name the culprits in a sentence.
inline constexpr std::int64_t conflictsForSentence = 5000;

// The re-check.
inline constexpr std::int64_t conflictsBeforeCheckingSum = 500;
inline constexpr std::uint64_t workToCheckSum = 4000 * workPerMillisecond;
inline constexpr int splitsForSequence = 5000;

} // namespace effort
} // namespace proofwalk
