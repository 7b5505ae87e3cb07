#include "core/explain/breakdown.hpp"

#include "core/explain/search/case_search.hpp"

#include <algorithm>

namespace proofwalk {
namespace {

void addBreakdown(Oracle& oracle, Step& step, const ExplainOptions& options) {
    ConstraintIds allowed = step.constraints;
    for (const Expr& comparison : step.comparisons)
        allowed.push_back(oracle.addExtra(comparison));
    const Allowance allowance(oracle, effort::toBreakDownStep * options.effort);
    CaseSearch search(oracle, allowed, step.facts, options.seed, [&] { return allowance.spent(); });
    std::optional<Breakdown> breakdown = search.breakDown(step.derives);
    if (!breakdown || breakdown->cases.empty())
        return;
    // A case that only repeats the step explains nothing.
    const auto repeats = [&](const Case& branch) {
        return branch.steps.size() == 1 && !branch.steps[0].breakdown &&
               branch.steps[0].constraints == step.constraints;
    };
    if (!std::ranges::all_of(breakdown->cases, repeats))
        step.breakdown = std::move(breakdown);
}

} // namespace

bool addBreakdowns(const Model& model, std::vector<Step>& steps, const ExplainOptions& options,
                   const Budget& budget) {
    try {
        Oracle oracle(model, budget, options.seed);
        for (std::size_t i = 0; i < steps.size(); ++i) {
            if (steps[i].constraints.size() <= 1 || steps[i].breakdown)
                continue;
            budget.report("breaking steps down", i, steps.size());
            addBreakdown(oracle, steps[i], options);
        }
    } catch (const Interrupted&) {
        return false;
    }
    return true;
}

} // namespace proofwalk
