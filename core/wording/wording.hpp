#pragma once

#include "core/base/budget.hpp"
#include "core/explain/explanation.hpp"

#include <optional>
#include <string>

// All text here is plain UTF-8, never markup. Functions that are given the explanation take its
// model with or without the assumed constraints.
namespace proofwalk {

/// A value by its label if it has one.
std::string valueText(const Variable& variable, Value value);
/// Such as "r3c1 ≠ 7".
std::string atomText(const Model& model, const Atom& atom);
/// Ordinary notation, such as "a + 3 ≤ b".
std::string exprText(const Model& model, const Expr& expr);
/// An assumed comparison: "A ends before B starts" if that is what it says, else its notation.
std::string comparisonText(const Model& model, const Expr& comparison);
/// What a case assumes, as a clause; empty if it assumes nothing.
std::string assumptionText(const Model& model, const Case& branch);
/// The heading of a case, such as "Suppose r3c1 = 5".
std::string caseText(const Model& model, const Case& branch);
/// A sentence or two on what the cases of a step are, and why they are enough. The step has a breakdown.
std::string splitText(const Model& model, const Step& step);
/// The user's name for a constraint, else its notation, shortened if that is long.
std::string constraintTitle(const Model& model, ConstraintId constraint);
/// A few words for a row of a list: what the step derives, or "contradiction".
std::string conclusionText(const Model& model, const Step& step);
/// What an explanation of the status `Proved` shows, as a clause. Many values are counted, not listed.
std::string goalText(const Model& model, const Atoms& goal);
/// What the solution makes of the objective, or else the deadline that it meets.
std::optional<Value> resultOf(const Model& model, const Explanation& explanation);
/// Such a result as the user would write it: as a decimal or a fraction, if the objective had those.
std::string resultText(const Model& model, Value result);
/// The headline: the explanation's summary with its verdict and provisos in full, however long that is.
std::string summaryText(const Model& model, const Explanation& explanation);

/// Fills in `text` and `technique` of every step, nested ones too, and the summary and the chapters.
void addWords(const Model& model, Explanation& explanation);
/// The same, where the budget may cut short the search for declared domains that are part of the clash.
void addWords(const Model& model, Explanation& explanation, const Budget& budget);
/// The same for one step. `model` includes any assumed constraints.
void addWords(const Model& model, Step& step);

} // namespace proofwalk
