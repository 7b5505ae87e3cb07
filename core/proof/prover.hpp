#pragma once

#include "core/proof/proof.hpp"
#include "core/solve/oracle.hpp"

#include <variant>

namespace proofwalk {

/// The built-in prover: a proof that the oracle's model has no solution, or a solution. Propagation comes
/// first, and CaDiCaL takes over from there. Throws `Interrupted` when the oracle's budget is spent.
std::variant<Proof, Assignment> prove(Oracle& oracle, std::uint64_t seed);

} // namespace proofwalk
