#pragma once

#include "core/model/model.hpp"

#include <string_view>

// A rule is what the user wrote once: a line of source, whose loops give a constraint for each of their
// values.
namespace proofwalk {

/// A constraint's name, such as "cover (d = 3, s = Late)", taken apart.
struct RuleName {
    std::string title;
    /// Each loop variable with its value, outermost first.
    std::vector<std::pair<std::string, std::string>> loops;
};

RuleName splitName(std::string_view name);

/// Equal for the constraints of one rule. Without a source, a rule is guessed from names that differ only in
/// their numbers, or else from the form of the expressions.
std::string ruleKey(const Model& model, const Constraint& constraint);

/// The constraints sorted into their rules, which come in the order of their first members.
std::vector<std::vector<ConstraintId>> byRule(const Model& model,
                                              const std::vector<ConstraintId>& constraints);

} // namespace proofwalk
