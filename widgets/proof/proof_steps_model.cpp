#include "widgets/proof/proof_steps_model.hpp"

#include "core/base/sorted.hpp"
#include "widgets/plain_text.hpp"
#include "widgets/theme.hpp"

#include <QGuiApplication>
#include <QPalette>

#include <algorithm>

namespace proofwalk {

void ProofStepsModel::setProof(ProofText text) {
    showOnly({});
    text_ = std::move(text);
}

void ProofStepsModel::showStage(int stage) {
    beginResetModel();
    const std::vector<Proof>& stages = text_.record().stages;
    stage_ = stage;
    rows_ = firstIndices(stages[stage].steps.size());
    next_.clear();
    if (stage + 1 < std::ssize(stages)) {
        next_.assign(stages.front().steps.size(), Next::Removed);
        for (const ProofStep& step : stages[stage + 1].steps)
            next_[step.origin] = step.merged ? Next::Merged : Next::Kept;
    }
    endResetModel();
}

void ProofStepsModel::showOnly(std::vector<StepIndex> steps) {
    beginResetModel();
    stage_ = 0;
    rows_ = std::move(steps);
    next_.clear();
    endResetModel();
}

int ProofStepsModel::removedCount() const {
    return static_cast<int>(std::ranges::count_if(
        rows_, [this](StepIndex step) { return nextOf(stage().steps[step]) != Next::Kept; }));
}

int ProofStepsModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(rows_.size());
}

int ProofStepsModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : ColumnCount;
}

QString ProofStepsModel::cell(const ProofStep& step, Column column) const {
    const ProofRecord& record = text_.record();
    switch (column) {
    case Number:
        return (step.merged ? QStringLiteral("+ %1") : QStringLiteral("%1")).arg(step.origin + 1);
    case Line:
        // A nogood comes after the inferences that it uses.
        if (!record.supplied || record.linesBehind[step.origin].empty())
            return {};
        return text_.lineNumbers({record.linesBehind[step.origin].back()});
    case Clause:
        return text_.clause(step);
    case Constraints:
        return text_.constraints(stage(), step);
    case Premises:
        return ProofText::premises(stage(), step);
    case Fate:
        return nextOf(step) == Next::Removed  ? tr("✕ removed")
               : nextOf(step) == Next::Merged ? tr("+ merged")
                                              : QString();
    case ColumnCount:
        break;
    }
    return {};
}

QVariant ProofStepsModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const ProofStep& step = stepAt(index.row());
    const auto column = static_cast<Column>(index.column());
    if (role == Qt::DisplayRole)
        return cell(step, column);
    if (role == Qt::ToolTipRole) {
        const QString text = cell(step, column);
        return text.isEmpty() ? QVariant() : plainToolTip(text);
    }
    if (role == Qt::ForegroundRole && nextOf(step) != Next::Kept) {
        const Theme theme = Theme::of(QGuiApplication::palette());
        return column == Fate ? theme.colour(Role::Derived) : theme.muted();
    }
    return {};
}

QVariant ProofStepsModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
        return {};
    return QStringList{tr("Step"),        tr("Line"),     tr("Clause"),
                       tr("Constraints"), tr("Premises"), tr("Next stage")}
        .value(section);
}

} // namespace proofwalk
