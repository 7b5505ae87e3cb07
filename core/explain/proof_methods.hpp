#pragma once

#include "core/explain/explain.hpp"
#include "core/proof/stages.hpp"

namespace proofwalk {

/// One path through the paper's pipeline. A first phase without a reach only trims; a second one does
/// nothing.
struct Pipeline {
    std::optional<Reach> firstPhase;
    std::optional<Reach> secondPhase;
};

/// Turns the supplied proof, or else one from the built-in prover, into steps, which are not yet re-checked.
/// Throws `Interrupted` if the budget is spent before there is an answer.
Explanation explainByProof(const Model& model, const Pipeline& pipeline, const ExplainOptions& options,
                           const Budget& budget);

} // namespace proofwalk
