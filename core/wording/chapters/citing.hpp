#pragma once

#include "core/wording/chapters/argument.hpp"
#include "core/wording/chapters/forms.hpp"

// Any number of constraints as a short list of the rules that the user wrote.
namespace proofwalk::wording {

/// It states a value, and has no name or line to be known by.
bool isPlainGiven(const Model& model, const Constraint& entry);

/// The constraints as a list of the user's rules. The first are named, and any others are counted.
/// Values of givens would run into a fact that follows the list, so `beforeFact` has them counted.
std::string rulesText(const Argument& argument, const std::vector<ConstraintId>& constraints, Detail detail,
                      bool beforeFact = false);

/// Such as "line 3 and line 5 cannot both hold".
std::string cannotHoldText(const Argument& argument, const std::vector<ConstraintId>& constraints,
                           Detail detail);

} // namespace proofwalk::wording
