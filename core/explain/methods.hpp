#pragma once

#include "core/base/budget.hpp"
#include "core/explain/explain.hpp"
#include "core/explain/explanation.hpp"
#include "core/explain/search/improver.hpp"
#include "core/proof/stages.hpp"

// The methods behind the table of `explain`, each in a source file of its own.
namespace proofwalk {

/// Our own methods, `concise` and `shortest`. The steps are not yet re-checked. Between its rounds it hands
/// each better answer to `onBetter`, on the calling thread. Throws `Interrupted` if the budget is spent
/// before there is any answer.
Explanation explainBySearch(const Model& model, Aim aim, const ExplainOptions& options, const Budget& budget,
                            const std::function<void(Explanation)>& onBetter);

/// A step of several constraints cannot be checked by hand over bounds that were only assumed. Where a few
/// steps of one constraint derive real bounds for its variables, they are put first, and it cites those.
void putBoundsFirst(const Model& model, std::vector<Step>& steps);

/// The paper's baseline, SimplifyGreedy (Bleukx, Devriendt, Gamba, Bogaerts and Guns, 2023). The steps are
/// not yet re-checked. Throws `Interrupted` if the budget is spent first.
Explanation explainGreedily(const Model& model, std::uint64_t seed, const Budget& budget);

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
