#pragma once

#include "core/model/model.hpp"

#include <span>

namespace proofwalk {

using ConstraintIds = std::vector<ConstraintId>;
using ConstraintSpan = std::span<const ConstraintId>;

/// A narrowing names each value that it cuts from the inside of a domain, so it cuts at most this many.
inline constexpr std::uint64_t mostHoles = 128;

/// Which constraints speak of which variables, and how.
class Scopes {
public:
    explicit Scopes(const Model& model);

    /// Gives the next id to a formula that is no constraint of the model; `constraintsOn` never lists it.
    void addExtra(const Expr& expr) { scopes_.push_back(variablesIn(expr)); }

    const std::vector<VarId>& of(ConstraintId constraint) const { return scopes_[constraint]; }
    /// Sorted, each once.
    std::vector<VarId> of(ConstraintSpan constraints) const;
    const ConstraintIds& constraintsOn(VarId var) const { return users_[var]; }
    /// The model's other constraints that share a variable with these, unless it is fixed in `domains`.
    /// Sorted.
    ConstraintIds neighbours(ConstraintSpan constraints, const Domains& domains) const;

    /// Whether the order of a variable's values means something. Digits and colours are only ever equal or
    /// not, and read better as "≠ 1" than as "≥ 2".
    bool isOrdered(VarId var) const { return ordered_[var]; }

private:
    void findOrdered(const Expr& expr, bool ordering);

    std::vector<std::vector<VarId>> scopes_;
    std::vector<ConstraintIds> users_;
    std::vector<bool> ordered_;
};

/// The fewest and plainest atoms that say the same within the declared domains: `x = 4`, not eight
/// exclusions. They must leave every variable a value.
Atoms plainAtoms(Atoms atoms, const Domains& declared, const Scopes& scopes);

} // namespace proofwalk
