#pragma once

#include "core/explain/check.hpp"
#include "core/explain/explain.hpp"

// What every answer goes through before it is given out. Each throws `std::logic_error` if the re-check
// refutes it.
namespace proofwalk {

/// Returns whether everything was confirmed in time.
bool confirmed(const CheckResult& verdict);

/// Re-checks the answer, and breaks its steps down if the options ask for that. Sets `cutShort` if time runs
/// out.
void finishExplanation(const Model& model, Explanation& explanation, const ExplainOptions& options,
                       const Budget& budget);

/// Returns whether the time lasted. A breakdown that cannot be confirmed in time is left out.
bool breakDownAll(const Model& model, std::vector<Step>& steps, const ExplainOptions& options,
                  const Budget& budget);

/// Gives each step of more than one constraint a breakdown, and returns whether the budget lasted. A step
/// whose cases would be too many for the effort, or would crawl, stays as it is. Nothing here is re-checked
/// yet.
bool addBreakdowns(const Model& model, std::vector<Step>& steps, const ExplainOptions& options,
                   const Budget& budget);

} // namespace proofwalk
