#pragma once

#include "core/explain/explanation.hpp"

#include <memory>

namespace proofwalk {

/// The rows that a reader walks through at one level: an opening row, then the steps of an explanation, or
/// the cases of one step, each a heading and its steps. The headings of chapters come after all steps, so
/// that a step's row is its number. Copies keep the steps alive.
class Outline {
public:
    struct Row {
        /// Null in the opening row and at the top level.
        const Case* branch = nullptr;
        /// Null in the opening row and in the heading of a case or a chapter.
        const Step* step = nullptr;
        /// Both count from 1, and are 0 where the pointer is null.
        int caseNumber = 0;
        int number = 0;
        /// Of the steps in the same sequence.
        int count = 0;
        /// The chapter that the row heads, or that the step tells all alone.
        const Chapter* chapter = nullptr;
        /// The row that heads the step's chapter; 0 if none does.
        int heading = 0;

        bool headsChapter() const { return chapter != nullptr && step == nullptr; }
    };

    Outline() = default;
    /// The chapters hold each step once, or there are none.
    explicit Outline(std::shared_ptr<const std::vector<Step>> steps, std::vector<Chapter> chapters = {});
    /// The step must have a breakdown.
    explicit Outline(std::shared_ptr<const Step> opened);

    const std::vector<Row>& rows() const { return rows_; }
    /// Every row, in the order of reading.
    const std::vector<int>& order() const { return order_; }
    /// The steps of the top level that are read before the row, from 0.
    std::vector<std::size_t> stepsBefore(int row) const;
    /// The rows that head chapters are those above this.
    int lastStepRow() const { return lastStepRow_; }
    /// The step whose cases these are; null at the top level.
    const Step* opened() const { return opened_; }
    /// The rows that only state a given, and fold into the opening picture; sorted. None inside a breakdown.
    const std::vector<int>& givens() const { return givens_; }
    /// Null if the row is not a step.
    std::shared_ptr<const Step> stepAt(int row) const { return {owner_, rows_[row].step}; }

private:
    void addSteps(const std::vector<Step>& steps, const Case* branch, int caseNumber);
    void addChapters();

    std::shared_ptr<const void> owner_;
    const Step* opened_ = nullptr;
    std::vector<Row> rows_;
    std::vector<int> givens_;
    std::shared_ptr<const std::vector<Chapter>> chapters_;
    std::vector<int> order_;
    int lastStepRow_ = 0;
};

} // namespace proofwalk
