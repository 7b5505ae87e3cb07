#include "core/explain/explanation.hpp"

#include "core/base/sorted.hpp"

namespace proofwalk {
namespace {

void countLeaves(const std::vector<Step>& steps, Figures& figures) {
    for (const Step& step : steps) {
        // A line that gathers is as large as its hardest pair, and we gather each pair from one constraint.
        for (const TallyLine& line : step.tally) {
            ++figures.leaves;
            figures.maxLeaf = std::max(figures.maxLeaf, std::min<std::size_t>(line.from.size(), 1));
        }
        if (!step.tally.empty())
            continue;
        const std::size_t size = step.breakdown ? step.breakdown->because.size() : step.constraints.size();
        if (!step.breakdown || size > 0) {
            ++figures.leaves;
            figures.maxLeaf = std::max(figures.maxLeaf, size);
        }
        if (step.breakdown) {
            for (const Case& branch : step.breakdown->cases)
                countLeaves(branch.steps, figures);
        }
    }
}

} // namespace

Figures figuresOf(const std::vector<Step>& steps) {
    Figures figures;
    figures.length = steps.size();
    for (const Step& step : steps) {
        figures.maxStep = std::max(figures.maxStep, step.constraints.size());
        figures.totalSize += step.constraints.size();
        figures.facts += step.facts.size() + step.comparisons.size();
    }
    countLeaves(steps, figures);
    return figures;
}

std::vector<ConstraintId> constraintsUsed(const std::vector<Step>& steps) {
    std::vector<ConstraintId> used;
    for (const Step& step : steps)
        append(used, step.constraints);
    sortUnique(used);
    return used;
}

Model withAssumed(Model model, const Explanation& explanation) {
    append(model.constraints, explanation.assumed);
    return model;
}

} // namespace proofwalk
