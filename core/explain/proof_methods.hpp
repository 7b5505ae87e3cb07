#pragma once

#include "core/explain/explanation.hpp"
#include "core/proof/stages.hpp"

namespace proofwalk {

/// One path through the paper's pipeline. A first phase without a reach only trims; a second one does
/// nothing.
struct Pipeline {
    std::optional<Reach> firstPhase;
    std::optional<Reach> secondPhase;
};

/// Proves the model with the built-in prover and turns that proof into steps, which are not yet re-checked.
/// Throws `Interrupted` if the budget is spent before there is an answer.
Explanation explainByProof(const Model& model, const Pipeline& pipeline, std::uint64_t seed,
                           const Budget& budget);

} // namespace proofwalk
