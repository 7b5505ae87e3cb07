#pragma once

#include "core/explain/explanation.hpp"

#include <memory>

namespace proofwalk {

/// The rows that a reader walks through at one level: an opening row, then the steps of an explanation, or
/// the cases of one step, each a heading and its steps. Copies keep the steps alive.
class Outline {
public:
    struct Row {
        /// Null in the opening row and at the top level.
        const Case* branch = nullptr;
        /// Null in the opening row and in the heading of a case.
        const Step* step = nullptr;
        /// Both count from 1, and are 0 where the pointer is null.
        int caseNumber = 0;
        int number = 0;
        /// Of the steps in the same sequence.
        int count = 0;
    };

    Outline() = default;
    explicit Outline(std::shared_ptr<const std::vector<Step>> steps);
    /// The step must have a breakdown.
    explicit Outline(std::shared_ptr<const Step> opened);

    const std::vector<Row>& rows() const { return rows_; }
    /// The step whose cases these are; null at the top level.
    const Step* opened() const { return opened_; }
    /// The rows that only state a given, and fold into the opening picture; sorted. None inside a breakdown.
    const std::vector<int>& givens() const { return givens_; }
    /// Null if the row is not a step.
    std::shared_ptr<const Step> stepAt(int row) const { return {owner_, rows_[row].step}; }

private:
    void addSteps(const std::vector<Step>& steps, const Case* branch, int caseNumber);

    std::shared_ptr<const void> owner_;
    const Step* opened_ = nullptr;
    std::vector<Row> rows_;
    std::vector<int> givens_;
};

} // namespace proofwalk
