#pragma once

#include "widgets/outline.hpp"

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
    };

    using QAbstractListModel::QAbstractListModel;

    void setOutline(std::shared_ptr<const Model> model, Outline outline, const QString& openingTitle);

    int rowCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;

private:
    std::shared_ptr<const Model> model_;
    Outline outline_;
    QString openingTitle_;
    int largestSize_ = 0;
};

} // namespace proofwalk
