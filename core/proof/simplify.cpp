// The stages that only remove steps. Each kept step walks back through the removed ones by itself: storing
// the reasons of every removed step instead would take memory quadratic in the length of the proof.
#include "core/base/sorted.hpp"
#include "core/proof/stages.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace proofwalk {

Proof simplify(Proof proof, const std::function<bool(const ProofStep&)>& keeps, const Budget& budget) {
    std::vector<ProofStep>& steps = proof.steps;
    std::vector<bool> kept(steps.size());
    std::vector<StepIndex> order;
    std::vector<StepIndex> visitedBy(steps.size(), -1);
    for (StepIndex index = 0; index < std::ssize(steps); ++index) {
        ProofStep& step = steps[index];
        kept[index] = index + 1 == std::ssize(steps) || keeps(step);
        if (!kept[index])
            continue;
        order.push_back(index);
        if (std::ranges::all_of(step.premises, [&](StepIndex premise) { return kept[premise]; }))
            continue;
        budget.check();
        std::vector<StepIndex> pending = std::exchange(step.premises, {});
        while (!pending.empty()) {
            const StepIndex premise = pending.back();
            pending.pop_back();
            if (std::exchange(visitedBy[premise], index) == index)
                continue;
            if (kept[premise]) {
                step.premises.push_back(premise);
                continue;
            }
            append(step.constraints, steps[premise].constraints);
            append(pending, steps[premise].premises);
        }
        sortUnique(step.constraints);
        step.constraints.shrink_to_fit();
    }
    return selectSteps(std::move(proof), order);
}

Proof removeAuxiliaries(Proof proof, const Budget& budget) {
    return simplify(
        std::move(proof), [](const ProofStep& step) { return !step.auxiliary; }, budget);
}

Proof nameUserConstraints(Proof proof) {
    for (ProofStep& step : proof.steps) {
        ConstraintIds cited = std::exchange(step.constraints, {});
        // One with a choice of owners goes last, and takes an owner that is there already.
        std::ranges::stable_sort(cited, {}, [&](ConstraintId id) { return proof.owners[id].size(); });
        for (const ConstraintId id : cited) {
            const ConstraintIds& owners = proof.owners[id];
            const auto present = [&](ConstraintId owner) { return containsSorted(step.constraints, owner); };
            if (!owners.empty() && std::ranges::none_of(owners, present))
                insertSorted(step.constraints, owners[0]);
        }
    }
    proof.owners.clear();
    return proof;
}

Proof trim(Proof proof) {
    const std::vector<StepIndex> order = neededSteps(proof);
    return selectSteps(std::move(proof), order);
}

Proof endAtFirstClash(Proof proof, const Domains& declared) {
    Domains known = declared;
    std::vector<std::vector<StepIndex>> narrowedBy(declared.size());
    for (StepIndex index = 0; index < std::ssize(proof.steps); ++index) {
        ProofStep& step = proof.steps[index];
        const std::optional<VarId> var = onlyVariable(step.clause);
        if (!var || !known[*var].intersect(allowedBy(step.clause, declared[*var])))
            continue;
        if (!known[*var].empty()) {
            narrowedBy[*var].push_back(index);
            continue;
        }
        Domain left = allowedBy(step.clause, declared[*var]);
        for (auto earlier = narrowedBy[*var].rbegin(); !left.empty(); ++earlier) {
            if (left.intersect(allowedBy(proof.steps[*earlier].clause, declared[*var])))
                insertSorted(step.premises, *earlier);
        }
        step.clause.clear();
        proof.steps.resize(index + 1);
        break;
    }
    return proof;
}

Proof keepDomainReductions(Proof proof, const Domains& declared, const Budget& budget) {
    const auto narrowsOneDomain = [&](const ProofStep& step) {
        const std::optional<VarId> var = onlyVariable(step.clause);
        if (!var)
            return false;
        const Domain allowed = allowedBy(step.clause, declared[*var]);
        // A hole is written as an atom a value, so a wide one cannot be shown.
        Domain bounded = declared[*var];
        bounded.intersect({allowed.min(), allowed.max()});
        return allowed != declared[*var] && bounded.size() - allowed.size() <= mostHoles;
    };
    return trim(simplify(endAtFirstClash(std::move(proof), declared), narrowsOneDomain, budget));
}

Proof mergeEqualReasons(Proof proof, const Budget& budget) {
    // A step without a constraint only restates its facts.
    proof = simplify(
        std::move(proof), [](const ProofStep& step) { return !step.constraints.empty(); }, budget);

    const auto sameAsLast = std::ranges::find_if(proof.steps, [&](const ProofStep& step) {
        return step.constraints == proof.steps.back().constraints &&
               step.premises == proof.steps.back().premises;
    });
    sameAsLast->clause = proof.steps.back().clause;
    sameAsLast->origin = proof.steps.back().origin;
    proof.steps.erase(sameAsLast + 1, proof.steps.end());
    proof = trim(std::move(proof));

    std::map<std::pair<ConstraintIds, std::vector<StepIndex>>, StepIndex> firstWith;
    std::vector<StepIndex> place;
    std::vector<StepIndex> order;
    for (StepIndex index = 0; index < std::ssize(proof.steps); ++index) {
        ProofStep& step = proof.steps[index];
        place.push_back(firstWith.try_emplace({step.constraints, step.premises}, index).first->second);
        step.merged = place.back() != index;
        order.push_back(index);
    }
    std::ranges::stable_sort(order, {}, [&](StepIndex index) { return place[index]; });
    return selectSteps(std::move(proof), order);
}

} // namespace proofwalk
