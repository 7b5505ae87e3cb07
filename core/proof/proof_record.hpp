#pragma once

#include "core/proof/proof.hpp"
#include "core/proof/solver_proof.hpp"

namespace proofwalk {

/// Everything that a proof method went through, for a reader who wants to see it.
struct ProofRecord {
    /// The proof after each of the seven stages. A step's `origin` is its position in the first, so a step is
    /// removed by the next stage if that has none with the same origin. The first two cite solver
    /// constraints.
    std::vector<Proof> stages;
    /// Null for the built-in prover, whose solver constraints are the user's own, and whose auxiliary steps
    /// leave out the part of their clause that is over the encoding's variables.
    std::shared_ptr<const SolverProof> supplied;
    /// For each step of the first stage, positions in `supplied->lines`.
    std::vector<std::vector<int>> linesBehind;

    /// The steps of the first stage that a step of the explanation stands for, sorted: those that it comes
    /// from, and those beneath them, down to what earlier steps of the explanation stand for.
    std::vector<StepIndex> stepsBehind(std::size_t explanationStep) const;
};

} // namespace proofwalk
