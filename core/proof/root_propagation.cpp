#include "core/proof/root_propagation.hpp"

#include "core/base/sorted.hpp"
#include "core/model/reason.hpp"
#include "core/solve/subsets.hpp"

#include <map>

namespace proofwalk {

RootPropagation::RootPropagation(Oracle& oracle, ConstraintIds formulas, Strength strength)
    : oracle_(oracle), formulas_(std::move(formulas)), strength_(strength),
      formulasOn_(oracle.declared().size()), domains_(oracle.declared()), stepsOn_(domains_.size()) {
    for (const ConstraintId id : formulas_) {
        for (const VarId var : oracle.scopes().of(id))
            formulasOn_[var].push_back(id);
    }
    propagate();
}

void RootPropagation::suppose(const Atoms& atoms) {
    if (refuted() || atoms.empty())
        return;
    for (const Atom& atom : atoms) {
        if (!atom.applyTo(domains_[atom.var]))
            continue;
        stepsOn_[atom.var].push_back(static_cast<StepIndex>(steps_.size()));
        horizons_.push_back(0);
        steps_.push_back({{atom}});
        if (domains_[atom.var].empty()) {
            horizons_.push_back(0);
            steps_.push_back({{}, false, {}, stepsOn_[atom.var]});
            return;
        }
    }
    propagate();
}

void RootPropagation::propagate() {
    constexpr std::size_t mostSteps = 4'000'000;
    const std::size_t start = steps_.size();
    const auto run = [&](ConstraintId id, std::vector<VarId>& narrowed) {
        const Narrowing& found = oracle_.narrow({&id, 1}, domains_, strength_);
        const auto horizon = static_cast<StepIndex>(steps_.size());
        if (found.conflict)
            steps_.push_back({{}, false, {id}});
        for (const auto& [var, after] : found.changes) {
            record(id, var, after);
            narrowed.push_back(var);
        }
        horizons_.resize(steps_.size(), horizon);
        return found.conflict              ? Ending::Conflict
               : steps_.size() > mostSteps ? Ending::Creeping
                                           : Ending::Stuck;
    };
    Random random(0);
    const Fixpoint fixpoint{oracle_.scopes(), formulasOn_, effort::narrowingsInProof, run,
                            [&] { undoTo(start); }};
    if (fixpoint.reach(formulas_, Order::Rounds, random) != Ending::Creeping)
        return;
    dropCreeping();
    const auto refutes = [&](const ConstraintIds& some) { return oracle_.refutesQuickly(some, domains_); };
    if (refutes(formulas_)) {
        horizons_.push_back(static_cast<StepIndex>(steps_.size()));
        steps_.push_back({{}, false, irreducible(formulas_, refutes)});
    }
}

void RootPropagation::record(ConstraintId constraint, VarId var, const Domain& after) {
    for (const Atom& atom :
         atomsBetween(var, domains_[var], after, oracle_.scopes().isOrdered(var), mostHoles)) {
        stepsOn_[var].push_back(static_cast<StepIndex>(steps_.size()));
        steps_.push_back({{atom}, oracle_.model().variables[var].auxiliary, {constraint}});
    }
    domains_[var] = after;
}

void RootPropagation::undoTo(std::size_t count) {
    steps_.resize(count);
    horizons_.resize(count);
    for (std::vector<StepIndex>& history : stepsOn_)
        std::erase_if(history, [&](StepIndex index) { return index >= std::ssize(steps_); });
    domains_ = oracle_.declared();
    for (const ProofStep& step : steps_)
        applyAll(step.clause, domains_);
}

/// Keeps the steps up to where some constraint moves the same bound for the third time.
void RootPropagation::dropCreeping() {
    std::map<std::tuple<ConstraintId, VarId, Relation>, int> moves;
    const auto supposed = std::find_if(steps_.rbegin(), steps_.rend(),
                                       [](const ProofStep& step) { return step.constraints.empty(); });
    const auto creeping = std::find_if(supposed.base(), steps_.end(), [&](const ProofStep& step) {
        const Atom& atom = step.clause[0];
        return atom.relation != Relation::NotEqual &&
               ++moves[{step.constraints[0], atom.var, atom.relation}] == 3;
    });
    undoTo(creeping - steps_.begin());
}

/// Of bounds that replace each other, only the last.
std::vector<StepIndex> RootPropagation::factsSeenBy(StepIndex index) const {
    std::vector<StepIndex> facts;
    for (const VarId var : oracle_.scopes().of(steps_[index].constraints)) {
        Domain domain = oracle_.declared()[var];
        const std::vector<StepIndex>& history = stepsOn_[var];
        for (auto at = std::ranges::lower_bound(history, horizons_[index]);
             at != history.begin() && !domain.fixed();) {
            if (steps_[*--at].clause[0].applyTo(domain))
                facts.push_back(*at);
        }
    }
    sortUnique(facts);
    return facts;
}

void RootPropagation::knowOnly(const ProofStep& step, const std::vector<StepIndex>& premises) {
    for (const ConstraintId id : step.constraints) {
        for (const VarId var : oracle_.scopes().of(id))
            domains_[var] = oracle_.declared()[var];
    }
    for (const StepIndex premise : premises)
        applyAll(steps_[premise].clause, domains_);
}

bool RootPropagation::follows(const ProofStep& step, const std::vector<StepIndex>& premises) {
    knowOnly(step, premises);
    applyAll(negatedAll(step.clause), domains_);
    return oracle_.refutesQuickly(step.constraints, domains_);
}

void RootPropagation::addPremises(Proof& proof) {
    std::vector<bool> needed(proof.steps.size());
    needed.back() = true;
    for (auto index = static_cast<StepIndex>(proof.steps.size()); index-- > 0;) {
        ProofStep& step = proof.steps[index];
        if (index % 256 == 0)
            oracle_.budget().check();
        const bool propagated = index < std::ssize(steps_) && !step.constraints.empty();
        if (propagated)
            step.premises = factsSeenBy(index);
        if (!needed[index])
            continue;
        if (propagated) {
            knowOnly(step, step.premises);
            const auto vars =
                step.constraints.size() == 1
                    ? variablesBehind(oracle_.exprOf(step.constraints[0]), domains_, step.clause)
                    : std::nullopt;
            std::ranges::stable_sort(step.premises, {}, [&](StepIndex premise) { return !needed[premise]; });
            while (vars && !step.premises.empty() &&
                   !containsSorted(*vars, steps_[step.premises.back()].clause[0].var))
                step.premises.pop_back();
            step.premises = irreducible(step.premises, [&](const auto& some) { return follows(step, some); });
            sortUnique(step.premises);
        }
        for (const StepIndex premise : step.premises)
            needed[premise] = true;
    }
}

} // namespace proofwalk
