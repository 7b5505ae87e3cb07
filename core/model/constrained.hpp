#pragma once

#include "core/base/sorted.hpp"
#include "core/model/model.hpp"

namespace proofwalk {

/// The variables of these constraints, sorted and each once.
inline std::vector<VarId> constrainedBy(const Model& model, const std::vector<ConstraintId>& constraints) {
    std::vector<VarId> vars;
    for (const ConstraintId id : constraints)
        append(vars, variablesIn(model.constraints[id].expr));
    sortUnique(vars);
    return vars;
}

} // namespace proofwalk
