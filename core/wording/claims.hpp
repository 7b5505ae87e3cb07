#pragma once

#include "core/base/phrases.hpp"
#include "core/model/model.hpp"

// Atoms and constraints as parts of sentences.
namespace proofwalk {

/// The task of the model's schedule view that starts or ends at this variable, or null.
const ScheduleTask* taskOf(const Model& model, VarId var);
/// The name of the task that starts at this variable, else the variable's own.
const std::string& taskName(const Model& model, VarId start);
Phrases variableNames(const Model& model, const std::vector<VarId>& vars);

/// One task ends by the time that another starts.
struct TaskOrder {
    const ScheduleTask* first = nullptr;
    const ScheduleTask* second = nullptr;
};

/// Nothing unless the comparison says exactly that of two tasks in the model's view.
std::optional<TaskOrder> asTaskOrder(const Model& model, const Expr& comparison);

/// Clauses that together say what the atoms say, such as "r1c1 is not 2 or 5" and "J2.4 starts by 17".
/// Variables of which the same is said share a clause.
Phrases claims(const Model& model, const Atoms& atoms);
/// The clauses as one list.
std::string claimText(const Model& model, const Atoms& atoms);

/// Where a reader has cut quoted source text with an ellipsis: drops the broken item and closes the brackets.
std::string withCutsClosed(std::string_view text);

/// A constraint inside a sentence: its title in quotes.
std::string mention(const Model& model, ConstraintId constraint);
Phrases mentionsOf(const Model& model, const std::vector<ConstraintId>& constraints);
/// Such as "plan.mzn:12"; empty if the model gives no source.
std::string sourcePlace(const Model& model, ConstraintId constraint);
/// The mention, and after it any place in brackets.
std::string citation(const Model& model, ConstraintId constraint);
/// What starts a sentence that goes on to spell the constraint out. Source text would say it twice, so that
/// gives way to "Line 4 (for i = 2)", or to "The model".
std::string subjectOf(const Model& model, ConstraintId constraint);
/// What follows "requires" for the constraint or a part of it, with the values of the parameters that show in
/// it.
std::string demandOf(const Model& model, ConstraintId constraint, const Expr& part);
/// The opening of a sentence, such as "“the cap” requires total ≤ 50".
std::string requirement(const Model& model, ConstraintId constraint);

/// Such as "most_nights (4)", if that one parameter is the bound of each of the constraints and has this
/// value. Else the number alone.
std::string numberWithName(const Model& model, const std::vector<ConstraintId>& constraints, Wide number);

/// Whether the user's own words say more than the formula that they were compiled to: one in variables that
/// the user never saw, or a long one that spells out a set or a list of cases.
bool isToldByName(const Model& model, ConstraintId constraint);

} // namespace proofwalk
