#include "core/explain/finish.hpp"

#include "core/explain/search/case_search.hpp"

#include <algorithm>
#include <stdexcept>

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

bool confirmed(const CheckResult& verdict) {
    if (verdict.fault)
        throw std::logic_error("the re-check refused the answer, which is a bug in Proofwalk: " +
                               *verdict.fault);
    return verdict.undecided == 0;
}

bool breakDownAll(const Model& model, std::vector<Step>& steps, const ExplainOptions& options,
                  const Budget& budget) {
    std::vector<Step> opened = steps;
    bool finished = addBreakdowns(model, opened, options, budget.share(0.7));
    for (std::size_t i = 0; i < steps.size(); ++i) {
        if (!opened[i].breakdown || steps[i].breakdown)
            continue;
        if (confirmed(checkStep(model, opened[i], budget)))
            steps[i] = std::move(opened[i]);
        else
            finished = false;
    }
    return finished;
}

void finishExplanation(const Model& model, Explanation& explanation, const ExplainOptions& options,
                       const Budget& budget) {
    if (!confirmed(checkExplanation(model, explanation, budget)))
        explanation.cutShort = true;
    if (options.breakdown && !breakDownAll(model, explanation.steps, options, budget))
        explanation.cutShort = true;
}

bool addBreakdowns(const Model& model, std::vector<Step>& steps, const ExplainOptions& options,
                   const Budget& budget) {
    try {
        Oracle oracle(model, budget, options.seed);
        for (std::size_t i = 0; i < steps.size(); ++i) {
            if (steps[i].constraints.size() <= 1 || steps[i].breakdown || !steps[i].tally.empty())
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
