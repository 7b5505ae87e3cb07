#pragma once

#include "core/solve/scopes.hpp"

#include <functional>

namespace proofwalk {

/// A position in `Proof::steps`.
using StepIndex = int;

/// A clause and the reasons that imply it, together with the declared domains.
struct ProofStep {
    /// At least one of these holds; none means the contradiction.
    Atoms clause;
    /// The clause speaks of something that the user never named, and `clause` may then leave that part out.
    bool auxiliary = false;
    /// Solver constraints while the proof has `owners`, and user constraints after that.
    ConstraintIds constraints;
    /// Earlier steps, sorted.
    std::vector<StepIndex> premises;
    /// It has the same reasons as the step before it, and is shown as part of that one.
    bool merged = false;
    /// Its position in the proof that the pipeline began with.
    StepIndex origin = 0;
};

/// The paper's abstract proof. The last step is the contradiction, or the bound that a solver proved.
struct Proof {
    std::vector<ProofStep> steps;
    /// For each solver constraint, the user constraints that each account for it alone, if it needs any.
    std::vector<ConstraintIds> owners;

    /// Merged steps count as one.
    std::size_t length() const;
};

/// The values of `declared` that a clause over one variable allows.
Domain allowedBy(const Atoms& clause, const Domain& declared);
Expr clauseExpr(const Atoms& clause);
/// The variable of a clause that speaks of exactly one.
std::optional<VarId> onlyVariable(const Atoms& clause);

/// The last step and those that it rests on, in order.
std::vector<StepIndex> neededSteps(const Proof& proof);
/// The steps at these positions, in this order, which must hold their premises and put them first.
Proof selectSteps(Proof proof, const std::vector<StepIndex>& order);

} // namespace proofwalk
