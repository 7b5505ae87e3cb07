#pragma once

#include "core/formats/flatzinc/predicates.hpp"

// The globals that the libraries of Gecode and Chuffed leave whole, and that have no operator of ours.
namespace proofwalk::flatzinc {

/// On integers: counts, orders, packings and tasks.
std::span<const Predicate> countingGlobals();
/// Those that tie sets to integers or to each other.
std::span<const Predicate> setGlobals();
/// Automata and graphs, which need variables of their own.
std::span<const Predicate> graphGlobals();

} // namespace proofwalk::flatzinc
