#include "widgets/step_list_model.hpp"

#include "core/wording/wording.hpp"
#include "widgets/plain_text.hpp"

namespace proofwalk {

void StepListModel::setOutline(std::shared_ptr<const Model> model, Outline outline,
                               const QString& openingTitle) {
    beginResetModel();
    model_ = std::move(model);
    outline_ = std::move(outline);
    openingTitle_ = openingTitle;
    largestSize_ = 0;
    for (const Outline::Row& row : outline_.rows()) {
        if (row.step != nullptr)
            largestSize_ = std::max(largestSize_, static_cast<int>(row.step->constraints.size()));
    }
    endResetModel();
}

int StepListModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(outline_.rows().size());
}

QVariant StepListModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    if (index.row() == 0)
        return role == Qt::DisplayRole ? openingTitle_ : QVariant();
    const Outline::Row& row = outline_.rows()[index.row()];
    if (row.step == nullptr) {
        if (role != Qt::DisplayRole && role != Qt::ToolTipRole)
            return role == CaseHeadingRole ? QVariant(true) : QVariant();
        const QString heading = QString::fromStdString(caseText(*model_, *row.branch));
        return role == Qt::DisplayRole ? heading : plainToolTip(heading);
    }
    const Step& step = *row.step;
    const int size = static_cast<int>(step.constraints.size());
    switch (role) {
    case Qt::DisplayRole:
        return QString::fromStdString(conclusionText(*model_, step));
    case Qt::ToolTipRole:
        return plainToolTip(QString::fromStdString(step.text));
    case Qt::AccessibleTextRole:
        return tr("Step %1, difficulty %2: %3")
            .arg(row.number)
            .arg(size)
            .arg(QString::fromStdString(step.text));
    case SizeRole:
        return size;
    case LargestSizeRole:
        return largestSize_;
    case ContradictionRole:
        return step.isContradiction();
    case NumberRole:
        return row.number;
    case OpensRole:
        return step.breakdown || size > 1;
    default:
        return {};
    }
}

} // namespace proofwalk
