#include "core/explain/reading.hpp"

#include "core/base/sorted.hpp"
#include "core/model/rules.hpp"

#include <cmath>
#include <set>

namespace proofwalk {
namespace {

/// Not quite nothing, so that no given is cited needlessly.
constexpr double givenCost = 0.01;
constexpr double atomCost = 0.1;

bool isGiven(const Model& model, ConstraintId id) {
    return variablesIn(model.constraints[id].expr).size() <= 1;
}

/// Like lines are read once. What counts is the number of rules, and of different weights within them.
double tallyCost(const Model& model, const Step& step) {
    std::map<std::string, std::set<Value>> weights;
    std::set<std::string> givens;
    double lines = 1;
    bool weighted = false;
    for (const TallyLine& line : step.tally) {
        weighted = weighted || std::abs(line.times) != 1;
        if (line.from.empty())
            continue;
        std::string key = ruleKey(model, model.constraints[line.from.front()]);
        if (isGiven(model, line.from.front())) {
            givens.insert(std::move(key));
        } else {
            weights[std::move(key)].insert(std::abs(line.times));
            ++lines;
        }
    }
    double cost = (weighted ? 1.5 : 1) + 0.25 * std::log2(lines) + 0.1 * static_cast<double>(givens.size());
    for (const auto& rule : weights)
        cost += (rule.second.contains(1) ? 0.5 : 1.2) + static_cast<double>(rule.second.size() - 1);
    return cost + 0.2 * atomCost * static_cast<double>(step.facts.size());
}

} // namespace

double readingCost(const Model& model, const Step& step) {
    if (!step.tally.empty())
        return tallyCost(model, step);
    if (step.breakdown) {
        double cost = 1;
        for (const Case& branch : step.breakdown->cases)
            cost += 0.5 + readingCost(model, branch.steps);
        return cost;
    }
    if (step.opaque)
        return opaqueStep + static_cast<double>(step.constraints.size());
    if (step.constraints.size() == 1 && step.facts.empty() && isGiven(model, step.constraints.front()))
        return givenCost;
    return 1 + atomCost * static_cast<double>(step.facts.size() + step.derives.size());
}

double readingCost(const Model& model, const std::vector<Step>& steps) {
    double cost = 0;
    for (const Step& step : steps)
        cost += readingCost(model, step);
    return cost;
}

bool hasOpaqueStep(const std::vector<Step>& steps) {
    return std::ranges::any_of(steps, [](const Step& step) {
        const auto inCase = [](const Case& branch) { return hasOpaqueStep(branch.steps); };
        return step.breakdown ? std::ranges::any_of(step.breakdown->cases, inCase) : step.opaque;
    });
}

} // namespace proofwalk
