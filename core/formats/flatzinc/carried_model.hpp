#pragma once

#include "core/formats/flatzinc/parser.hpp"

// How a FlatZinc file that we write carries the model that it came from. It uses standard annotations, since
// MiniZinc refuses to pass on a file with any others.
namespace proofwalk::flatzinc {

/// A distinct identifier for each variable: its name, where FlatZinc allows that.
std::vector<std::string> identifiersFor(const std::vector<Variable>& variables);

/// A line that declares an unused variable, whose annotation holds the model.
std::string carrierOf(const Model& model);

/// Marks an item as written for this constraint.
std::string ownerAnnotation(ConstraintId owner);

/// The model that the program says it came from, which proves nothing. Throws `InputError` if it is damaged.
std::optional<Model> carriedModel(const Program& program);

/// The constraint of the carried model that an item says it came from. Null if there is none.
const Constraint* carriedConstraint(const ConstraintItem& item, const Model& carried);

} // namespace proofwalk::flatzinc
