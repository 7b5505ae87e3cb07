#pragma once

#include "core/model/model.hpp"

#include <optional>

namespace proofwalk {

/// What the reader points at, so that every view can light it. By default, nothing.
struct Focus {
    /// Also set for an atom.
    std::optional<VarId> variable;
    /// A fact or a conclusion.
    std::optional<Atom> atom;
    std::optional<ConstraintId> constraint;

    static Focus onVariable(VarId var) { return {.variable = var}; }
    static Focus onAtom(const Atom& fact) { return {.variable = fact.var, .atom = fact}; }
    static Focus onConstraint(ConstraintId id) { return {.constraint = id}; }

    bool empty() const { return !variable && !constraint; }
    bool operator==(const Focus&) const = default;
};

} // namespace proofwalk
