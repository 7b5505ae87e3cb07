#include "widgets/steps/step_list_model.hpp"

#include "core/base/sorted.hpp"
#include "core/formats/telling.hpp"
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
            largestSize_ = std::max(largestSize_, static_cast<int>(difficultyOf(*row.step)));
    }
    list(firstIndices(outline_.rows().size()), true, {});
    endResetModel();
}

void StepListModel::setShown(const std::vector<int>& places, bool withGivens, std::vector<int> folded) {
    beginResetModel();
    list(places, withGivens, std::move(folded));
    endResetModel();
}

void StepListModel::list(const std::vector<int>& places, bool withGivens, std::vector<int> folded) {
    const auto isGiven = [this](int place) { return containsSorted(outline_.givens(), place); };
    withGivens_ = withGivens;
    folded_ = std::move(folded);
    givenCount_ = static_cast<int>(std::ranges::count_if(places, isGiven));
    walk_ = outline_.order();
    std::erase_if(
        walk_, [&](int place) { return !containsSorted(places, place) || (!withGivens && isGiven(place)); });
    shown_ = walk_;
    std::erase_if(shown_,
                  [this](int place) { return containsSorted(folded_, outline_.rows()[place].heading); });
    rowOf_.assign(outline_.rows().size(), -1);
    for (int row = 0; row < rowCount(); ++row)
        rowOf_[shown_[row]] = row;
}

std::optional<int> StepListModel::rowOf(int place) const {
    return place < std::ssize(rowOf_) && rowOf_[place] >= 0 ? std::optional(rowOf_[place]) : std::nullopt;
}

int StepListModel::sizeAt(int row) const {
    const Outline::Row& own = outline_.rows()[shown_[row]];
    std::size_t size = own.step != nullptr ? difficultyOf(*own.step) : 0;
    if (containsSorted(folded_, shown_[row])) {
        for (const std::size_t step : own.chapter->steps)
            size = std::max(size, difficultyOf(*outline_.rows()[step + 1].step));
    }
    return static_cast<int>(size);
}

std::optional<int> StepListModel::nextHardPlace(int place) const {
    const auto isHard = [this](int other) {
        const Step* step = outline_.rows()[other].step;
        const int size = step != nullptr ? static_cast<int>(difficultyOf(*step)) : 0;
        return (size > 1 && 2 * size >= largestSize_) || (step != nullptr && step->opaque);
    };
    const auto here = std::ranges::find(walk_, place);
    if (here == walk_.end())
        return std::nullopt;
    if (const auto next = std::find_if(here + 1, walk_.end(), isHard); next != walk_.end())
        return *next;
    const auto first = std::find_if(walk_.begin(), here, isHard);
    return first != here ? std::optional(*first) : std::nullopt;
}

QVariant StepListModel::chapterData(int place, int role) const {
    const Chapter& chapter = *outline_.rows()[place].chapter;
    const bool folded = containsSorted(folded_, place);
    const auto hides = [&](const auto& test) {
        return folded && std::ranges::any_of(chapter.steps, [&](std::size_t step) {
                   return test(static_cast<int>(step) + 1);
               });
    };
    switch (role) {
    case Qt::DisplayRole:
        return plainLine(chapter.text);
    case Qt::ToolTipRole:
        return plainToolTip(plainLine(chapter.text));
    case Qt::AccessibleTextRole:
        return (folded ? tr("Chapter of %1 steps, folded: %2") : tr("Chapter of %1 steps: %2"))
            .arg(QString::number(chapter.steps.size()), plainLine(chapter.text));
    case FoldedRole:
        return folded;
    case ChapterRole:
        return true;
    case CountRole:
        return static_cast<int>(chapter.steps.size());
    case LitRole:
        return hides([this](int step) { return containsSorted(lit_, step); });
    case OpaqueRole:
        return hides([this](int step) { return outline_.rows()[step].step->opaque; });
    default:
        return {};
    }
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
    const Outline::Row& row = outline_.rows()[shown_[index.row()]];
    if (row.headsChapter())
        return chapterData(shown_[index.row()], role);
    if (role == LitRole)
        return containsSorted(lit_, shown_[index.row()]);
    if (row.step == nullptr) {
        if (role != Qt::DisplayRole && role != Qt::ToolTipRole)
            return role == CaseHeadingRole ? QVariant(true) : QVariant();
        const QString heading = QString::fromStdString(caseText(*model_, *row.branch));
        return role == Qt::DisplayRole ? heading : plainToolTip(heading);
    }
    const Step& step = *row.step;
    const int size = sizeAt(index.row());
    switch (role) {
    case Qt::DisplayRole:
        if (row.chapter == nullptr && !step.tally.empty() && step.isContradiction())
            return plainLine(step.technique);
        return plainLine(row.chapter != nullptr ? row.chapter->text : conclusionText(*model_, step));
    case Qt::ToolTipRole:
        return plainToolTip(QString::fromStdString(step.text));
    case Qt::AccessibleTextRole:
        return (step.opaque ? tr("Step %1, difficulty %2, no short reason: %3")
                            : tr("Step %1, difficulty %2: %3"))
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
    case ChapterRole:
        return row.chapter != nullptr;
    case NestedRole:
        return row.heading > 0;
    case OpaqueRole:
        return step.opaque;
    default:
        return {};
    }
}

} // namespace proofwalk
