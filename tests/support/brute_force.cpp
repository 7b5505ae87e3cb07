#include "tests/support/brute_force.hpp"

#include "core/base/sorted.hpp"
#include "core/model/evaluate.hpp"

namespace proofwalk::test {
namespace {

std::string sequenceFault(const Model& model, const std::vector<Step>& steps, Domains known) {
    for (std::size_t i = 0; i < steps.size(); ++i) {
        const Step& step = steps[i];
        const std::string name = "step " + std::to_string(i + 1);
        for (const Atom& fact : step.facts) {
            if (!fact.holdsIn(known[fact.var]) || model.variables[fact.var].auxiliary)
                return name + " uses a fact that it may not";
        }
        if (!follows(model, step) || step.isContradiction() != (i + 1 == steps.size()))
            return name + " is wrong";
        for (std::size_t k = 0; step.breakdown && k < step.breakdown->cases.size(); ++k) {
            const Case& branch = step.breakdown->cases[k];
            Domains inner = model.declaredDomains();
            applyAll(step.facts, inner);
            applyAll(branch.assumedAtoms, inner);
            if (const std::string fault = sequenceFault(model, branch.steps, inner); !fault.empty())
                return "in a case, " + fault;
        }
        applyAll(step.derives, known);
    }
    return steps.empty() ? "there are no steps" : "";
}

} // namespace

void forEachAssignment(const Domains& domains, const std::function<void(const Assignment&)>& visit) {
    Assignment values(domains.size());
    const std::function<void(std::size_t)> extend = [&](std::size_t var) {
        if (var == domains.size())
            return visit(values);
        for (const Value value : domains[var].values()) {
            values[var] = value;
            extend(var + 1);
        }
    };
    extend(0);
}

std::vector<Assignment> solutionsOf(const Model& model, const std::vector<ConstraintId>& constraints,
                                    const Domains& domains) {
    std::vector<Assignment> solutions;
    forEachAssignment(domains, [&](const Assignment& values) {
        if (std::ranges::all_of(constraints,
                                [&](ConstraintId id) { return holds(model.constraints[id].expr, values); }))
            solutions.push_back(values);
    });
    return solutions;
}

bool isSatisfiable(const Model& model) {
    return !solutionsOf(model, firstIndices(model.constraints.size()), model.declaredDomains()).empty();
}

bool follows(const Model& model, const Step& step) {
    Domains domains = model.declaredDomains();
    applyAll(step.facts, domains);
    return std::ranges::all_of(solutionsOf(model, step.constraints, domains), [&](const Assignment& values) {
        if (!std::ranges::all_of(step.comparisons, [&](const Expr& expr) { return holds(expr, values); }))
            return true;
        return !step.isContradiction() && std::ranges::all_of(step.derives, [&](const Atom& atom) {
            return atom.holdsFor(values[atom.var]);
        });
    });
}

std::string bruteForceFault(const Model& model, const Explanation& explanation) {
    const std::vector<Assignment> solutions =
        solutionsOf(model, firstIndices(model.constraints.size()), model.declaredDomains());
    if (explanation.status != (solutions.empty() ? Status::Unsatisfiable : Status::Satisfiable))
        return "the status is wrong";
    if (solutions.empty())
        return sequenceFault(model, explanation.steps, model.declaredDomains());
    return std::ranges::find(solutions, explanation.solution) == solutions.end() ? "the solution is none"
                                                                                 : "";
}

} // namespace proofwalk::test
