#include "core/proof/proof.hpp"

#include "core/base/sorted.hpp"

namespace proofwalk {

std::size_t Proof::length() const {
    return std::ranges::count(steps, false, &ProofStep::merged);
}

Domain allowedBy(const Atoms& clause, const Domain& declared) {
    if (clause.size() == 1) {
        Domain allowed = declared;
        clause[0].applyTo(allowed);
        return allowed;
    }
    Domain excluded = declared;
    for (const Atom& atom : clause)
        atom.negated().applyTo(excluded);
    return declared.without(excluded);
}

Expr clauseExpr(const Atoms& clause) {
    return Expr::call(Op::Or, transformed(clause, toExpr));
}

std::optional<VarId> onlyVariable(const Atoms& clause) {
    if (clause.empty() ||
        std::ranges::any_of(clause, [&](const Atom& atom) { return atom.var != clause[0].var; }))
        return std::nullopt;
    return clause[0].var;
}

std::vector<StepIndex> neededSteps(const Proof& proof) {
    std::vector<bool> needed(proof.steps.size());
    needed.back() = true;
    std::vector<StepIndex> order;
    for (auto index = static_cast<StepIndex>(proof.steps.size()); index-- > 0;) {
        if (!needed[index])
            continue;
        order.push_back(index);
        for (const StepIndex premise : proof.steps[index].premises)
            needed[premise] = true;
    }
    std::ranges::reverse(order);
    return order;
}

Proof selectSteps(Proof proof, const std::vector<StepIndex>& order) {
    std::vector<StepIndex> newIndex(proof.steps.size());
    std::vector<ProofStep> steps;
    steps.reserve(order.size());
    for (const StepIndex index : order) {
        newIndex[index] = static_cast<StepIndex>(steps.size());
        steps.push_back(std::move(proof.steps[index]));
        for (StepIndex& premise : steps.back().premises)
            premise = newIndex[premise];
        sortUnique(steps.back().premises);
    }
    proof.steps = std::move(steps);
    return proof;
}

} // namespace proofwalk
