#pragma once

#include "core/proof/proof.hpp"
#include "core/solve/oracle.hpp"

#include <variant>

// The stages of the paper's pipeline, in its order. Each after the first takes a valid proof and returns a
// valid proof.
namespace proofwalk {

/// The built-in prover: a proof that the oracle's model has no solution, or a solution. Propagation comes
/// first, and CaDiCaL takes over from there. Throws `Interrupted` when the oracle's budget is spent.
std::variant<Proof, Assignment> prove(Oracle& oracle, std::uint64_t seed);

/// Steps over auxiliary variables go, and hand their reasons to the steps that used them.
Proof removeAuxiliaries(Proof proof, const Budget& budget);

/// Cites user constraints in place of solver constraints. This is sound only once no step speaks of an
/// auxiliary variable, as a user constraint says nothing about those.
Proof nameUserConstraints(Proof proof);

/// Keeps the steps that the last one rests on.
Proof trim(Proof proof);

enum class Reach : std::uint8_t {
    /// A step chooses among its own reasons.
    Local,
    /// A step chooses among all constraints and all earlier steps.
    Global,
};

/// Gives each needed step the fewest constraints, then facts that it cannot do without, and trims. If the
/// oracle's budget runs out, the steps that are left keep their reasons and `cutShort` is set.
Proof minimiseReasons(Proof proof, Reach reach, Oracle& oracle, bool& cutShort);

/// Steps that do not narrow the domain of one variable go, and hand on their reasons.
Proof keepDomainReductions(Proof proof, const Domains& declared, const Budget& budget);

/// Steps with the same reasons become one, at the place of the first.
Proof mergeEqualReasons(Proof proof, const Budget& budget);

/// The paper's proof simplification: every step but the last that `keeps` refuses hands on its reasons.
Proof simplify(Proof proof, const std::function<bool(const ProofStep&)>& keeps, const Budget& budget);

/// Ends the proof at the first step that leaves a variable no value, which becomes the contradiction.
Proof endAtFirstClash(Proof proof, const Domains& declared);

} // namespace proofwalk
