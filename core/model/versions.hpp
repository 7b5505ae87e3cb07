#pragma once

#include "core/model/model.hpp"

// A file says the oldest version of the format that can hold it, so that older programs read all that they
// can.
namespace proofwalk {

int formatVersionOf(const std::vector<Constraint>& constraints);
int formatVersionOf(const Model& model);

/// The same variables, ids and meaning in the operators of that version. Any auxiliary variables that this
/// takes come last, and are defined by the constraint that uses them; those of an objective get a constraint
/// of their own.
Model inFormatVersion(Model model, int version);

} // namespace proofwalk
