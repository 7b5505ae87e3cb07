#include "core/proof/proof.hpp"

#include "core/model/sorted.hpp"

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
    Expr expr = Expr::call(Op::Or, {});
    for (const Atom& atom : clause)
        expr.args.push_back(toExpr(atom));
    return expr;
}

std::optional<VarId> onlyVariable(const Atoms& clause) {
    if (clause.empty() ||
        std::ranges::any_of(clause, [&](const Atom& atom) { return atom.var != clause[0].var; }))
        return std::nullopt;
    return clause[0].var;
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
