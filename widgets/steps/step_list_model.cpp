#include "widgets/steps/step_list_model.hpp"

#include "core/base/sorted.hpp"
#include "core/wording/wording.hpp"
#include "widgets/plain_text.hpp"

#include <algorithm>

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
    list(firstIndices(outline_.rows().size()), true);
    endResetModel();
}

void StepListModel::setShown(std::vector<int> places, bool withGivens) {
    beginResetModel();
    list(std::move(places), withGivens);
    endResetModel();
}

void StepListModel::list(std::vector<int> places, bool withGivens) {
    const auto isGiven = [this](int place) { return containsSorted(outline_.givens(), place); };
    shown_ = std::move(places);
    withGivens_ = withGivens;
    givenCount_ = static_cast<int>(std::ranges::count_if(shown_, isGiven));
    if (!withGivens)
        std::erase_if(shown_, isGiven);
    hardRows_.clear();
    for (int row = 0; row < rowCount(); ++row) {
        if (sizeAt(row) > 1 && 2 * sizeAt(row) >= largestSize_)
            hardRows_.push_back(row);
    }
}

std::optional<int> StepListModel::rowOf(int place) const {
    const auto found = std::ranges::lower_bound(shown_, place);
    if (found == shown_.end() || *found != place)
        return std::nullopt;
    return static_cast<int>(found - shown_.begin());
}

int StepListModel::sizeAt(int row) const {
    const Step* step = outline_.rows()[shown_[row]].step;
    return step != nullptr ? static_cast<int>(step->constraints.size()) : 0;
}

std::optional<int> StepListModel::nextHardRow(int row) const {
    if (const auto next = std::ranges::upper_bound(hardRows_, row); next != hardRows_.end())
        return *next;
    if (hardRows_.empty() || hardRows_.front() == row)
        return std::nullopt;
    return hardRows_.front();
}

QVariant StepListModel::openingData(int role) const {
    if (role == Qt::DisplayRole)
        return openingTitle_;
    if (role == LitRole)
        return std::ranges::any_of(
            lit_, [this](int place) { return !withGivens_ && containsSorted(outline_.givens(), place); });
    if (role != FoldRole || givenCount_ == 0)
        return {};
    return (withGivens_ ? QStringLiteral("▾ ") : QStringLiteral("▸ ")) +
           (givenCount_ == 1 ? tr("1 given") : tr("%1 givens").arg(givenCount_));
}

int StepListModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(shown_.size());
}

QVariant StepListModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    if (index.row() == 0)
        return openingData(role);
    if (role == LitRole)
        return containsSorted(lit_, shown_[index.row()]);
    const Outline::Row& row = outline_.rows()[shown_[index.row()]];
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
    case CountRole:
        return row.count;
    case OpensRole:
        return step.breakdown || size > 1;
    default:
        return {};
    }
}

} // namespace proofwalk
