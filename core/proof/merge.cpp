#include "core/proof/stages.hpp"

#include <algorithm>
#include <map>

namespace proofwalk {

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
