#pragma once

#include "core/model/model.hpp"

// Models built in code, for tests that need a particular shape.
namespace proofwalk::test {

VarId addVariable(Model& model, Value low, Value high);
void addConstraint(Model& model, Expr expr);
/// first + gap ≤ second.
Expr precedence(VarId first, Value gap, VarId second);

/// The paper's worked example: two jobs of two tasks on two machines.
Model twoJobs();
/// One `alldifferent`, with a value too few.
Model pigeons(int count);
/// As `pigeons`, but a constraint a pair, so that nothing can count and SAT needs exponential time.
Model pairwisePigeons(int count);
/// Each variable below the next, and the last below the first, over a billion values.
Model wideCycle(int count);
/// Tasks on one machine, whose durations add up to one more than the horizon.
Model fullMachine(int count);
/// 0/1 variables in a table, whose rows together allow one fewer than its columns need.
Model understaffed(int side);
/// A circuit in which the first half of the nodes may only lead to each other.
Model splitTour(int count);
/// A chain of precedences, listed in random order, that is one unit too long.
Model shuffledChain(int count);
/// A seeded job shop with every job ordered.
Model jobShop(int jobs, int machines, Value deadline, std::uint64_t seed);

} // namespace proofwalk::test
