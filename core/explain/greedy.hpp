#pragma once

#include "core/explain/explanation.hpp"
#include "core/solve/budget.hpp"

namespace proofwalk {

/// The paper's baseline, SimplifyGreedy (Bleukx, Devriendt, Gamba, Bogaerts and Guns, 2023). The steps are
/// not yet re-checked. Throws `Interrupted` if the budget is spent first.
Explanation explainGreedily(const Model& model, std::uint64_t seed, const Budget& budget);

} // namespace proofwalk
