#pragma once

#include "core/base/budget.hpp"
#include "core/wording/rules/rules.hpp"

// Sentences that lead from an explanation back to the source of a compiled model.
namespace proofwalk {

/// A sentence on the declared domains that a refutation cannot do without; empty if none are found.
std::string blamedDomainsText(const Model& model, const Explanation& explanation, const Budget& budget);

/// Ends the first step that cites a constraint with its note, and the last step with that sentence. The steps
/// have their words already.
void addSourceNotes(const Model& model, Explanation& explanation, const Budget& budget = Budget());
/// The same, for a caller that has the sentence.
void addSourceNotes(const Model& model, Explanation& explanation, const std::string& blamed);

} // namespace proofwalk
