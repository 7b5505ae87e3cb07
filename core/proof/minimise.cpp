// The paper's MinimizeReasons. Going from the last step to the first, each needed step takes a smallest set
// of constraints, and then keeps as few facts as it can, parting first with those that no later step needs:
// every new fact costs a step to derive.
#include "core/base/sorted.hpp"
#include "core/proof/stages.hpp"
#include "core/solve/subsets.hpp"

namespace proofwalk {
namespace {

constexpr std::uint64_t leastEffortForStep = 10 * workPerMillisecond;

class Minimiser {
public:
    Minimiser(Proof& proof, Reach reach, Oracle& oracle)
        : steps_(proof.steps), reach_(reach), oracle_(oracle), declared_(oracle.declared()),
          known_(declared_), scratch_(declared_), factsOn_(declared_.size()), needed_(steps_.size()),
          formulas_(steps_.size()), workLimit_(oracle.work() + effort::workToMinimise) {
        for (StepIndex index = 0; index < std::ssize(steps_); ++index) {
            if (const std::optional<VarId> var = onlyVariable(steps_[index].clause)) {
                factsOn_[*var].push_back({index, known_[*var]});
                known_[*var].intersect(allowedBy(steps_[index].clause, declared_[*var]));
            } else {
                nogoods_.push_back(index);
            }
        }
        if (reach == Reach::Global)
            everyConstraint_ = firstIndices(oracle.model().constraints.size());
    }

    void run() {
        needed_.back() = true;
        for (auto index = static_cast<StepIndex>(steps_.size()); index-- > 0;) {
            forget(index);
            if (!needed_[index])
                continue;
            oracle_.budget().check();
            oracle_.budget().report("minimising reasons", steps_.size() - index, steps_.size());
            minimise(steps_[index]);
            for (const StepIndex premise : steps_[index].premises)
                needed_[premise] = true;
        }
    }

private:
    struct Fact {
        StepIndex step = 0;
        Domain before;
    };

    /// Leaves only what the steps before this one derive.
    void forget(StepIndex index) {
        if (const std::optional<VarId> var = onlyVariable(steps_[index].clause)) {
            known_[*var] = std::move(factsOn_[*var].back().before);
            factsOn_[*var].pop_back();
        } else if (!nogoods_.empty() && nogoods_.back() == index) {
            nogoods_.pop_back();
        }
    }

    ConstraintId formulaOf(StepIndex index) {
        if (!formulas_[index])
            formulas_[index] = oracle_.addExtra(clauseExpr(steps_[index].clause));
        return *formulas_[index];
    }

    std::uint64_t nextLimit() const {
        return oracle_.work() +
               std::max(leastEffortForStep, (workLimit_ - std::min(workLimit_, oracle_.work())) / 8);
    }

    /// Narrows `domains` by the premises and the negated clause, and adds the premises over several variables
    /// to `formulas`. Returns false if a domain became empty, which settles the question.
    bool suppose(const ProofStep& step, const std::vector<StepIndex>& premises, Domains& domains,
                 ConstraintIds& formulas) {
        for (const StepIndex premise : premises) {
            if (const std::optional<VarId> var = onlyVariable(steps_[premise].clause))
                domains[*var].intersect(allowedBy(steps_[premise].clause, declared_[*var]));
            else
                formulas.push_back(formulaOf(premise));
        }
        applyAll(negatedAll(step.clause), domains);
        return std::ranges::none_of(step.clause, [&](const Atom& atom) { return domains[atom.var].empty(); });
    }

    void restoreScratch(const ProofStep& step, const std::vector<StepIndex>& premises) {
        for (const StepIndex premise : premises) {
            if (const std::optional<VarId> var = onlyVariable(steps_[premise].clause))
                scratch_[*var] = declared_[*var];
        }
        for (const Atom& atom : step.clause)
            scratch_[atom.var] = declared_[atom.var];
    }

    std::vector<ConstraintIds> smallestConstraints(const ProofStep& step) {
        const bool global = reach_ == Reach::Global;
        Domains domains = global ? known_ : declared_;
        SubsetQuestion question{domains, {}, {}, nextLimit()};
        if (!suppose(step, global ? nogoods_ : step.premises, domains, question.background))
            return {{}};
        for (const Atom& atom : step.clause)
            question.focus.push_back(atom.var);
        return smallestSubsets(oracle_, question, global ? everyConstraint_ : step.constraints,
                               step.constraints);
    }

    /// The premises on offer for these constraints, the most welcome first.
    std::vector<StepIndex> candidatePremises(const ProofStep& step, const ConstraintIds& constraints) const {
        std::vector<StepIndex> candidates = reach_ == Reach::Global ? nogoods_ : step.premises;
        if (reach_ == Reach::Global) {
            std::vector<VarId> vars = oracle_.scopes().of(constraints);
            for (const Atom& atom : step.clause)
                vars.push_back(atom.var);
            for (const StepIndex nogood : nogoods_) {
                for (const Atom& atom : steps_[nogood].clause)
                    vars.push_back(atom.var);
            }
            sortUnique(vars);
            for (const VarId var : vars) {
                for (const Fact& fact : factsOn_[var])
                    candidates.push_back(fact.step);
            }
        }
        std::ranges::sort(candidates, {}, [&](StepIndex index) { return std::pair(!needed_[index], index); });
        return candidates;
    }

    std::vector<StepIndex> fewestPremises(const ProofStep& step, const ConstraintIds& constraints) {
        const SubsetQuestion question{scratch_, {}, {}, nextLimit()};
        return irreducible(candidatePremises(step, constraints), [&](const std::vector<StepIndex>& premises) {
            if (oracle_.work() > question.workLimit)
                return false;
            ConstraintIds formulas = constraints;
            const bool follows =
                !suppose(step, premises, scratch_, formulas) || clashes(oracle_, question, formulas);
            restoreScratch(step, premises);
            return follows;
        });
    }

    void minimise(ProofStep& step) {
        std::optional<ProofStep> best;
        const auto cost = [&](const ProofStep& choice) {
            return std::pair(
                std::ranges::count_if(choice.premises, [&](StepIndex index) { return !needed_[index]; }),
                choice.premises.size());
        };
        for (ConstraintIds& constraints : smallestConstraints(step)) {
            ProofStep choice;
            choice.premises = fewestPremises(step, constraints);
            choice.constraints = std::move(constraints);
            if (!best || cost(choice) < cost(*best))
                best = std::move(choice);
        }
        step.constraints = std::move(best->constraints);
        step.premises = std::move(best->premises);
        sortUnique(step.premises);
    }

    std::vector<ProofStep>& steps_;
    Reach reach_;
    Oracle& oracle_;
    const Domains& declared_;
    Domains known_;
    /// The declared domains, except during one question.
    Domains scratch_;
    std::vector<std::vector<Fact>> factsOn_;
    /// The earlier steps over several variables.
    std::vector<StepIndex> nogoods_;
    std::vector<bool> needed_;
    std::vector<std::optional<ConstraintId>> formulas_;
    ConstraintIds everyConstraint_;
    std::uint64_t workLimit_;
};

} // namespace

Proof minimiseReasons(Proof proof, Reach reach, Oracle& oracle, bool& cutShort) {
    proof = endAtFirstClash(std::move(proof), oracle.declared());
    try {
        Minimiser(proof, reach, oracle).run();
    } catch (const Interrupted&) {
        cutShort = true;
    }
    return trim(std::move(proof));
}

} // namespace proofwalk
