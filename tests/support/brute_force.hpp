#pragma once

#include "core/explain/explanation.hpp"

#include <functional>

// The truth about small models, by trying every assignment.
namespace proofwalk::test {

void forEachAssignment(const Domains& domains, const std::function<void(const Assignment&)>& visit);

std::vector<Assignment> solutionsOf(const Model& model, const std::vector<ConstraintId>& constraints,
                                    const Domains& domains);
bool isSatisfiable(const Model& model);

/// Whether the step's conclusions follow from its constraints and facts.
bool follows(const Model& model, const Step& step);

/// Empty if the explanation is right about the model, else what is wrong.
std::string bruteForceFault(const Model& model, const Explanation& explanation);

} // namespace proofwalk::test
