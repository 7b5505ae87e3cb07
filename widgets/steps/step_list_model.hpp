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
        /// The difficulty of the step, or of the hardest in a folded chapter.
        SizeRole = Qt::UserRole,
        /// The size of the largest step in the list.
        LargestSizeRole,
        ContradictionRole,
        /// The step's place in its own sequence, from 1; absent from other rows.
        NumberRole,
        CaseHeadingRole,
        /// Whether the step can be broken down.
        OpensRole,
        /// The number of steps in the row's own sequence, or in the chapter that it heads.
        CountRole,
        /// The label that folds and unfolds the givens; only on the opening row, and only if there are any.
        FoldRole,
        LitRole,
        /// Only on the heading of a chapter: whether its steps are hidden.
        FoldedRole,
        /// Whether the row shows the text of a chapter, which wraps.
        ChapterRole,
        /// Whether the step stands under a heading.
        NestedRole,
        /// Whether the step, or one in a folded chapter, has no short reason.
        OpaqueRole,
    };

    using QAbstractListModel::QAbstractListModel;

    /// Lists every row.
    void setOutline(std::shared_ptr<const Model> model, Outline outline, const QString& openingTitle);
    /// Lists only these places, which are rows of the outline, sorted and with the opening row. Of the
    /// chapters whose headings are `folded`, also sorted, it lists no steps.
    void setShown(const std::vector<int>& places, bool withGivens, std::vector<int> folded = {});
    /// Views are not told, since they would lay all rows out again: repaint them.
    void setLit(std::vector<int> places) { lit_ = std::move(places); }
    int placeAt(int row) const { return shown_[row]; }
    std::optional<int> rowOf(int place) const;
    /// As `SizeRole`; 0 for any other row.
    int sizeAt(int row) const;
    int largestSize() const { return largestSize_; }
    /// The next other place, round and round and folded or not, whose step has several constraints and at
    /// least half as many as the hardest, or no short reason.
    std::optional<int> nextHardPlace(int place) const;
    /// Of all that is listed or folded away.
    int lastPlace() const { return walk_.empty() ? 0 : walk_.back(); }

    int rowCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;

private:
    void list(const std::vector<int>& places, bool withGivens, std::vector<int> folded);
    QVariant chapterData(int place, int role) const;
    QVariant openingData(int role) const;

    std::shared_ptr<const Model> model_;
    Outline outline_;
    QString openingTitle_;
    int largestSize_ = 0;
    std::vector<int> shown_;
    /// By place; -1 if it is not listed.
    std::vector<int> rowOf_;
    /// As `shown_`, with the steps of folded chapters.
    std::vector<int> walk_;
    std::vector<int> folded_;
    std::vector<int> lit_;
    int givenCount_ = 0;
    bool withGivens_ = true;
};

} // namespace proofwalk
