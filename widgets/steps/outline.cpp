#include "widgets/steps/outline.hpp"

namespace proofwalk {

Outline::Outline(std::shared_ptr<const std::vector<Step>> steps) : rows_(1) {
    addSteps(*steps, nullptr, 0);
    // The last step is the point of the explanation, whatever it states.
    for (const Row& row : rows_) {
        if (row.step != nullptr && row.step->technique == "given" && row.number < row.count)
            givens_.push_back(row.number);
    }
    owner_ = std::move(steps);
}

Outline::Outline(std::shared_ptr<const Step> opened) : opened_(opened.get()), rows_(1) {
    int caseNumber = 0;
    for (const Case& branch : opened->breakdown->cases) {
        ++caseNumber;
        if (!branch.assumedAtoms.empty() || !branch.assumedComparisons.empty())
            rows_.push_back({&branch, nullptr, caseNumber, 0, static_cast<int>(branch.steps.size())});
        addSteps(branch.steps, &branch, caseNumber);
    }
    owner_ = std::move(opened);
}

void Outline::addSteps(const std::vector<Step>& steps, const Case* branch, int caseNumber) {
    int number = 0;
    for (const Step& step : steps)
        rows_.push_back({branch, &step, caseNumber, ++number, static_cast<int>(steps.size())});
}

} // namespace proofwalk
