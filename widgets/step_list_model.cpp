#include "widgets/step_list_model.hpp"

#include "core/wording/wording.hpp"
#include "widgets/plain_text.hpp"

namespace proofwalk {

void StepListModel::setSteps(std::shared_ptr<const Model> model, Steps steps, const QString& openingTitle) {
    beginResetModel();
    model_ = std::move(model);
    steps_ = std::move(steps);
    openingTitle_ = openingTitle;
    largestSize_ = static_cast<int>(figuresOf(*steps_).maxStep);
    endResetModel();
}

int StepListModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() || !steps_ ? 0 : static_cast<int>(steps_->size()) + 1;
}

QVariant StepListModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    if (index.row() == 0)
        return role == Qt::DisplayRole ? openingTitle_ : QVariant();
    const Step& step = (*steps_)[index.row() - 1];
    const int size = static_cast<int>(step.constraints.size());
    switch (role) {
    case Qt::DisplayRole:
        return QString::fromStdString(conclusionText(*model_, step));
    case Qt::ToolTipRole:
        return plainToolTip(QString::fromStdString(step.text));
    case Qt::AccessibleTextRole:
        return tr("Step %1, difficulty %2: %3")
            .arg(index.row())
            .arg(size)
            .arg(QString::fromStdString(step.text));
    case SizeRole:
        return size;
    case LargestSizeRole:
        return largestSize_;
    case ContradictionRole:
        return step.isContradiction();
    default:
        return {};
    }
}

} // namespace proofwalk
