#pragma once

#include "core/model/model.hpp"

// Many constraints of one rule as a phrase. The lists here are never empty, and each is of one rule (see
// `byRule`).
namespace proofwalk {

/// Whether the name is source text, which has no place in a sentence that says the same in words.
bool isFormula(std::string_view title);

/// Such as "line 10" or "rules.mzn:10", which names the file only where the model has several. Empty if the
/// model gives no source.
std::string rulePlace(const Model& model, ConstraintId constraint);

/// A singular subject: "“cover” (line 10)", "line 10" for a rule that the user gave no name, or, without a
/// source, "“Nurse 1 rests” (with 7 like it)".
std::string ruleMention(const Model& model, const std::vector<ConstraintId>& constraints);

/// So many values of one of the constraint's loop variables: "28 days", or else "28 values of d".
std::string loopCountText(const Constraint& constraint, const std::string& variable, std::size_t count);

/// Which turns of the rule's loops these are: "for each of 28 values of d", "for s = Maths and each of 7
/// values of c", "for p = 4". Empty if there are no loops.
std::string loopText(const Model& model, const std::vector<ConstraintId>& constraints);

} // namespace proofwalk
