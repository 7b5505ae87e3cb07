#pragma once

#include "core/proof/solver_proof.hpp"
#include "core/solve/oracle.hpp"

namespace proofwalk {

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
