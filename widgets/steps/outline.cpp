#include "widgets/steps/outline.hpp"

#include "core/base/sorted.hpp"
#include "core/formats/telling.hpp"

#include <utility>

namespace proofwalk {

Outline::Outline(std::shared_ptr<const std::vector<Step>> steps, std::vector<Chapter> chapters)
    : rows_(1), chapters_(std::make_shared<const std::vector<Chapter>>(std::move(chapters))) {
    addSteps(*steps, nullptr, 0);
    // The last step is the point of the explanation, whatever it states.
    for (const Row& row : rows_) {
        if (row.step != nullptr && row.step->technique == "given" && row.number < row.count)
            givens_.push_back(row.number);
    }
    owner_ = std::move(steps);
    lastStepRow_ = static_cast<int>(rows_.size()) - 1;
    order_ = firstIndices(chapters_->empty() ? rows_.size() : 1);
    addChapters();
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
    lastStepRow_ = static_cast<int>(rows_.size()) - 1;
    order_ = firstIndices(rows_.size());
}

// Givens fold away, so a chapter with one step besides them needs no row of its own.
void Outline::addChapters() {
    std::vector<int> alone;
    for (const Chapter& chapter : *chapters_) {
        const std::vector<int> own =
            transformed(chapter.steps, [](std::size_t step) { return static_cast<int>(step) + 1; });
        std::vector<int> told = own;
        std::erase_if(told, [this](int row) { return containsSorted(givens_, row); });
        if (told.size() == 1) {
            rows_[told.front()].chapter = &chapter;
            alone.push_back(told.front());
        } else if (told.size() > 1) {
            order_.push_back(static_cast<int>(rows_.size()));
            rows_.push_back({.chapter = &chapter});
            for (const int row : own)
                rows_[row].heading = order_.back();
        }
        append(order_, own);
    }
    // Chapters that only repeat their steps tell nothing, and conclusions are quicker to scan.
    const auto adds = [this](int row) { return addsTo(rows_[row].chapter->text, rows_[row].step->text); };
    if (std::cmp_equal(rows_.size(), lastStepRow_ + 1) && std::ranges::none_of(alone, adds)) {
        for (const int row : alone)
            rows_[row].chapter = nullptr;
    }
}

std::vector<std::size_t> Outline::stepsBefore(int row) const {
    std::vector<std::size_t> steps;
    for (auto earlier = order_.begin(); *earlier != row; ++earlier) {
        if (rows_[*earlier].step != nullptr)
            steps.push_back(static_cast<std::size_t>(*earlier) - 1);
    }
    return steps;
}

void Outline::addSteps(const std::vector<Step>& steps, const Case* branch, int caseNumber) {
    int number = 0;
    for (const Step& step : steps)
        rows_.push_back({branch, &step, caseNumber, ++number, static_cast<int>(steps.size())});
}

} // namespace proofwalk
