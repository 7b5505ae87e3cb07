#pragma once

#include "core/explain/explain.hpp"

namespace proofwalk {

/// Our own method: the smallest hardest step, then the fewest steps, then the fewest facts, without crawling.
/// The steps are not yet re-checked. Between its rounds it hands each better answer to `onBetter`, on the
/// calling thread. Throws `Interrupted` if the budget is spent before there is any answer.
Explanation explainConcisely(const Model& model, const ExplainOptions& options, const Budget& budget,
                             const std::function<void(Explanation)>& onBetter);

} // namespace proofwalk
