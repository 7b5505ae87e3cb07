#pragma once

#include "core/explain/explain.hpp"

namespace proofwalk {

/// Gives each step of more than one constraint a breakdown, and returns whether the budget lasted. A step
/// whose cases would be too many for the effort, or would crawl, stays as it is. Nothing here is re-checked
/// yet.
bool addBreakdowns(const Model& model, std::vector<Step>& steps, const ExplainOptions& options,
                   const Budget& budget);

} // namespace proofwalk
