#pragma once

#include "widgets/proof/proof_text.hpp"

#include <QAbstractTableModel>

namespace proofwalk {

/// The steps of one stage of a proof. A row is worded only when a view asks for it.
class ProofStepsModel : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column : std::uint8_t { Number, Line, Clause, Constraints, Premises, Fate, ColumnCount };

    using QAbstractTableModel::QAbstractTableModel;

    /// Leaves the model empty.
    void setProof(ProofText text);
    void showStage(int stage);
    /// These steps of the first stage.
    void showOnly(std::vector<StepIndex> steps);
    StepIndex originAt(int row) const { return stepAt(row).origin; }
    /// How many of the rows the next stage removes.
    int removedCount() const;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    enum class Next : std::uint8_t { Removed, Kept, Merged };

    const Proof& stage() const { return text_.record().stages[stage_]; }
    const ProofStep& stepAt(int row) const { return stage().steps[rows_[row]]; }
    Next nextOf(const ProofStep& step) const { return next_.empty() ? Next::Kept : next_[step.origin]; }
    QString cell(const ProofStep& step, Column column) const;

    ProofText text_;
    int stage_ = 0;
    std::vector<StepIndex> rows_;
    /// What the next stage does to a step, by origin; empty if nothing is to be marked.
    std::vector<Next> next_;
};

} // namespace proofwalk
