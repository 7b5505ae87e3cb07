#pragma once

#include "core/explain/explanation.hpp"

#include <QAbstractListModel>

#include <memory>

namespace proofwalk {

/// Row 0 is the opening picture and row n is step n. Rows are worded only when a view asks for them.
class StepListModel : public QAbstractListModel {
    Q_OBJECT

public:
    enum DataRole : int {
        /// The number of constraints in the step.
        SizeRole = Qt::UserRole,
        /// The size of the largest step in the list.
        LargestSizeRole,
        ContradictionRole,
    };
    using Steps = std::shared_ptr<const std::vector<Step>>;

    using QAbstractListModel::QAbstractListModel;

    /// The steps may be those of an explanation or of one case of a breakdown.
    void setSteps(std::shared_ptr<const Model> model, Steps steps, const QString& openingTitle);

    int rowCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;

private:
    std::shared_ptr<const Model> model_;
    Steps steps_;
    QString openingTitle_;
    int largestSize_ = 0;
};

} // namespace proofwalk
