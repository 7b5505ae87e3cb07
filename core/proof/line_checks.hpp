#pragma once

#include "core/model/atom.hpp"
#include "core/proof/solver_proof.hpp"
#include "core/solve/oracle.hpp"

#include <optional>

namespace proofwalk {

/// Reverse unit propagation over clauses of atoms.
class ClausePropagation {
public:
    explicit ClausePropagation(Domains declared) : declared_(std::move(declared)), domains_(declared_) {}

    /// Supposes `claim` false and applies the clauses, in order and then again while any of them narrows
    /// something. On a conflict, returns the positions of those that took part.
    std::optional<std::vector<int>> derive(const Atoms& claim, const std::vector<const Atoms*>& clauses);

private:
    enum class Outcome : std::uint8_t { Idle, Narrowed, Conflict };

    Outcome apply(const Atoms& clause);

    const Domains declared_;
    Domains domains_;
    std::vector<VarId> touched_;
};

/// Judges inferences by what the constraints mean. Labels are ignored: solvers use them loosely.
class InferenceChecker {
public:
    /// The oracle's model holds the flat constraints.
    explicit InferenceChecker(Oracle& oracle) : oracle_(oracle), domains_(oracle.declared()) {}

    /// Constraints that imply the line's clause: the one it cites, or any one if it cites none. Solvers fold
    /// `set_in` into domains without citing it, so such constraints may join in. Nothing if the line is
    /// false.
    std::optional<ConstraintIds> support(const ProofLine& line);

private:
    std::optional<ConstraintIds> search(const ProofLine& line);
    ConstraintIds withMemberships(ConstraintIds constraints, std::vector<VarId> vars) const;
    bool clash(const ConstraintIds& constraints);

    Oracle& oracle_;
    /// The declared domains, except while one line is supposed false.
    Domains domains_;
};

} // namespace proofwalk
