#include "core/explain/finish.hpp"

#include "core/explain/breakdown.hpp"

#include <stdexcept>

namespace proofwalk {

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

} // namespace proofwalk
