#pragma once

#include "core/base/budget.hpp"
#include "core/proof/proof.hpp"
#include "core/proof/solver_proof.hpp"

namespace proofwalk {

struct CheckedProof {
    /// The first line that the conclusion needs and that is false.
    std::optional<ProofFault> fault;
    /// The nogoods that hold, ending in the conclusion. If there is a fault, they do without the false lines.
    /// Nothing if the conclusion cannot be reached that way.
    std::optional<Proof> proof;
    /// For each step of the proof, the positions of the solver's lines behind it; none where it was derived
    /// again.
    std::vector<std::vector<int>> linesBehind;
    /// The line numbers of the needed nogoods whose hints fall short, so that they had to be derived again.
    std::vector<int> derivedAgain;
};

/// Checks every nogood and the inferences that it cites. A nogood whose hints are missing or fall short holds
/// if propagation of the constraints and earlier nogoods confirms it. Throws `Interrupted`.
CheckedProof checkProof(const SolverProof& supplied, const Budget& budget);

} // namespace proofwalk
