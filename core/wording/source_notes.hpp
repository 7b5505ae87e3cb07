#pragma once

#include "core/base/budget.hpp"
#include "core/wording/rules/rules.hpp"

// Sentences that lead from an explanation back to the source of a compiled model.
namespace proofwalk {

/// Ends the first step that cites a constraint with its note, and the last step of a refutation with the
/// declared domains that it cannot do without. The steps have their words already.
void addSourceNotes(const Model& model, Explanation& explanation, const Budget& budget = Budget());

} // namespace proofwalk
