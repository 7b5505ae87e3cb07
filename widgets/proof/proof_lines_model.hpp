#pragma once

#include "widgets/proof/proof_text.hpp"

#include <QAbstractTableModel>

namespace proofwalk {

/// The lines of a proof file behind some steps, then the solver constraints that the steps use and that none
/// of those lines cites. The built-in prover has only the latter.
class ProofLinesModel : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column : std::uint8_t { Line, Kind, Clause, Reason, Owner, ColumnCount };

    using QAbstractTableModel::QAbstractTableModel;

    /// Leaves the model empty.
    void setProof(ProofText text);
    /// Takes steps of the first stage.
    void showSteps(const std::vector<StepIndex>& steps);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    QString lineCell(const ProofLine& line, Column column) const;
    QString constraintCell(ConstraintId constraint, Column column) const;

    ProofText text_;
    std::vector<int> lines_;
    ConstraintIds uncited_;
};

} // namespace proofwalk
