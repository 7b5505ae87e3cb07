#pragma once

#include "widgets/steps/outline.hpp"

#include <QAbstractListModel>

#include <memory>

namespace proofwalk {

/// The rows of an outline. They are worded only when a view asks for them.
class StepListModel : public QAbstractListModel {
    Q_OBJECT

public:
    enum DataRole : int {
        /// The number of constraints in the step.
        SizeRole = Qt::UserRole,
        /// The size of the largest step in the list.
        LargestSizeRole,
        ContradictionRole,
        /// The step's place in its own sequence, from 1; absent from other rows.
        NumberRole,
        CaseHeadingRole,
        /// Whether the step can be broken down.
        OpensRole,
        /// The number of steps in the row's own sequence.
        CountRole,
        /// The label that folds and unfolds the givens; only on the opening row, and only if there are any.
        FoldRole,
        LitRole,
    };

    using QAbstractListModel::QAbstractListModel;

    /// Lists every row.
    void setOutline(std::shared_ptr<const Model> model, Outline outline, const QString& openingTitle);
    /// Lists only these places, which are rows of the outline, sorted and with the opening row.
    void setShown(std::vector<int> places, bool withGivens);
    /// Views are not told, since they would lay all rows out again: repaint them.
    void setLit(std::vector<int> places) { lit_ = std::move(places); }
    int placeAt(int row) const { return shown_[row]; }
    std::optional<int> rowOf(int place) const;
    /// The number of constraints; 0 if the row is not a step.
    int sizeAt(int row) const;
    int largestSize() const { return largestSize_; }
    /// The next other row, round and round, whose step has several constraints and at least half as many as
    /// the hardest.
    std::optional<int> nextHardRow(int row) const;

    int rowCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;

private:
    void list(std::vector<int> places, bool withGivens);
    QVariant openingData(int role) const;

    std::shared_ptr<const Model> model_;
    Outline outline_;
    QString openingTitle_;
    int largestSize_ = 0;
    std::vector<int> shown_;
    std::vector<int> hardRows_;
    std::vector<int> lit_;
    int givenCount_ = 0;
    bool withGivens_ = true;
};

} // namespace proofwalk
