#pragma once

#include "core/base/budget.hpp"
#include "core/explain/explanation.hpp"

namespace proofwalk {

struct CheckResult {
    /// The first fault, naming its step, such as "step 4 does not follow from its constraints and facts".
    std::optional<std::string> fault;
    /// How many steps and other claims could be neither confirmed nor refuted in the time given.
    std::size_t undecided = 0;
};

/// Judges everything that the explanation claims about the model, trusting none of it, and sets `checked` on
/// each step. It uses fresh SAT queries and plain counts, never the propagators that find steps.
CheckResult checkExplanation(const Model& model, Explanation& explanation, const Budget& budget);

/// The same for one step, whose facts and comparisons are taken as known.
CheckResult checkStep(const Model& model, Step& step, const Budget& budget);

/// Only the solutions that the explanation holds: its own, and those of its repairs and relaxations.
CheckResult checkSolutions(const Model& model, const Explanation& explanation);

} // namespace proofwalk
