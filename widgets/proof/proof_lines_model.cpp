#include "widgets/proof/proof_lines_model.hpp"

#include "core/base/sorted.hpp"
#include "widgets/plain_text.hpp"

#include <algorithm>
#include <set>

namespace proofwalk {
namespace {

/// The record leaves out hints that only restate a domain or an earlier step, but a reader looks for them.
std::vector<int> plainHints(const SolverProof& proof, const std::vector<int>& lines) {
    std::vector<int> found;
    for (const int line : lines) {
        for (const int hint : proof.lines[line].hints) {
            if (!proof.lines[hint].nogood && !proof.lines[hint].constraint)
                found.push_back(hint);
        }
    }
    return found;
}

} // namespace

void ProofLinesModel::setProof(ProofText text) {
    showSteps({});
    text_ = std::move(text);
}

void ProofLinesModel::showSteps(const std::vector<StepIndex>& steps) {
    beginResetModel();
    lines_.clear();
    std::set<ConstraintId> constraints;
    for (const StepIndex step : steps) {
        const ConstraintIds& used = text_.record().stages.front().steps[step].constraints;
        constraints.insert(used.begin(), used.end());
        if (text_.record().supplied)
            append(lines_, text_.record().linesBehind[step]);
    }
    if (!lines_.empty())
        append(lines_, plainHints(*text_.record().supplied, lines_));
    sortUnique(lines_);
    for (const int line : lines_) {
        if (const std::optional<ConstraintId> cited = text_.record().supplied->lines[line].constraint)
            constraints.erase(*cited);
    }
    uncited_.assign(constraints.begin(), constraints.end());
    endResetModel();
}

int ProofLinesModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(lines_.size() + uncited_.size());
}

int ProofLinesModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : ColumnCount;
}

QString ProofLinesModel::lineCell(const ProofLine& line, Column column) const {
    if (column == Line)
        return QString::number(line.number);
    if (column == Kind)
        return line.nogood ? tr("nogood") : tr("inference");
    if (column == Clause)
        return line.trivial ? tr("always true") : text_.clause(line.clause);
    if (line.constraint)
        return constraintCell(*line.constraint, column);
    if (column == Owner)
        return {};
    const std::vector<Variable>& variables = text_.record().supplied->flat->variables;
    const auto declared = [&](const Atom& atom) { return atom.holdsIn(variables[atom.var].domain); };
    if (line.hints.empty() && std::ranges::any_of(line.clause, declared))
        return tr("the declared domain");
    if (line.hints.empty())
        return line.nogood ? tr("(no hints)") : tr("(cites no constraint)");
    return (line.hints.size() == 1 ? tr("line %1") : tr("lines %1")).arg(text_.lineNumbers(line.hints));
}

QString ProofLinesModel::constraintCell(ConstraintId constraint, Column column) const {
    switch (column) {
    case Kind:
        return tr("constraint");
    case Clause:
        return tr("(found by Proofwalk; no line cites it)");
    case Reason:
        return text_.solverConstraint(constraint);
    case Owner:
        return text_.owners(constraint);
    case Line:
    case ColumnCount:
        break;
    }
    return {};
}

QVariant ProofLinesModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::ToolTipRole))
        return {};
    const auto row = static_cast<std::size_t>(index.row());
    const auto column = static_cast<Column>(index.column());
    const QString text = row < lines_.size() ? lineCell(text_.record().supplied->lines[lines_[row]], column)
                                             : constraintCell(uncited_[row - lines_.size()], column);
    return role == Qt::ToolTipRole && !text.isEmpty() ? plainToolTip(text) : text;
}

QVariant ProofLinesModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
        return {};
    return QStringList{tr("Line"), tr("Kind"), tr("Clause"), tr("Follows from"), tr("In the model")}.value(
        section);
}

} // namespace proofwalk
