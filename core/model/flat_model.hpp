#pragma once

#include "core/model/model.hpp"

#include <unordered_map>

namespace proofwalk {

struct FlatConstraint {
    Expr expr;
    /// Where it stands in the FlatZinc file, and its text there without annotations, shortened if it is long.
    int line = 0;
    std::string text;
    /// User constraints that each account for it alone; none if it only defines an auxiliary variable.
    std::vector<ConstraintId> owners;
};

/// A model as a solver saw it, which is what that solver's proof speaks of.
///
/// Take any of these constraints, and one owner for each that has any. Every solution of those owners then
/// agrees, on the variables that are not auxiliary, with some solution of the constraints taken.
struct FlatModel {
    /// The user's model's variables with the same ids and domains, then any others, which are all auxiliary.
    std::vector<Variable> variables;
    /// One for each constraint item, in file order: a proof's tag is a position here, from 1.
    std::vector<FlatConstraint> constraints;
    /// What each FlatZinc variable's identifier stands for: a variable, or a constant.
    std::unordered_map<std::string, Expr> identifiers;
};

} // namespace proofwalk
