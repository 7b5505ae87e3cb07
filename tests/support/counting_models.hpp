#pragma once

#include "core/model/model.hpp"

// Models that fail by counting, with names and source lines as a reader would give them.
namespace proofwalk::test {

enum class Counts : std::uint8_t { Booleans, Equal, NotUnequal, Membership, LookUp };

/// Each day needs 3 on nights, and each nurse works at most 4. A rest rule plays no part.
Model nightCover(int nurses, int days, Counts spelling);
/// Crates of these sizes on shelves that are 100 wide.
Model crates(const std::vector<Value>& sizes, int shelves);
/// Talks of 10, 20, 30… minutes, kept apart pair by pair, in a day that is one minute too short.
Model talks(int count);
/// Each plays so many matches, and both sides of a match agree on it.
Model league(int clubs, int matches);
/// Neighbours differ, with two values.
Model ring(int count);
/// Small enough for brute force: counts, weights, pairs, clauses and products, which are often too tight.
Model randomCounts(std::uint64_t seed);

} // namespace proofwalk::test
