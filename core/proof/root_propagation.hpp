#pragma once

#include "core/proof/proof.hpp"
#include "core/solve/fixpoint.hpp"
#include "core/solve/oracle.hpp"

namespace proofwalk {

/// What the propagators derive before any search, one constraint at a time, as the first steps of a proof.
class RootPropagation {
public:
    /// The formulas are the oracle's constraints or extras.
    RootPropagation(Oracle& oracle, ConstraintIds formulas, Strength strength);

    /// Unless `refuted()`, adds each atom as a step without reasons, and propagates on.
    void suppose(const Atoms& atoms);

    /// A step an atom, so far without premises. If `refuted()`, the last one is the contradiction.
    const std::vector<ProofStep>& steps() const { return steps_; }
    bool refuted() const { return !steps_.empty() && steps_.back().clause.empty(); }

    /// Fills in the premises of these steps at the start of `proof`. Finding the few facts that matter takes
    /// several propagations, so a step that the contradiction does not rest on simply cites all that it saw.
    void addPremises(Proof& proof);

private:
    void undoTo(std::size_t count);
    void propagate();
    void record(ConstraintId constraint, VarId var, const Domain& after);
    void dropCreeping();
    std::vector<StepIndex> factsSeenBy(StepIndex index) const;
    /// Sets the domains of the step's variables.
    void knowOnly(const ProofStep& step, const std::vector<StepIndex>& premises);
    bool follows(const ProofStep& step, const std::vector<StepIndex>& premises);

    Oracle& oracle_;
    ConstraintIds formulas_;
    Strength strength_;
    std::vector<ConstraintIds> formulasOn_;
    Domains domains_;
    std::vector<ProofStep> steps_;
    /// For each step, how many steps there were when its constraint began to run.
    std::vector<StepIndex> horizons_;
    std::vector<std::vector<StepIndex>> stepsOn_;
};

} // namespace proofwalk
