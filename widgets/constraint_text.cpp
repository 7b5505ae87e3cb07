#include "widgets/constraint_text.hpp"

#include "core/model/rules.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/rule_names.hpp"
#include "core/wording/wording.hpp"

#include <QCoreApplication>

#include <algorithm>

namespace proofwalk {
namespace {

class StepNumbers {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::StepNumbers)
};

} // namespace

QString constraintDetail(const Model& model, ConstraintId id) {
    const Constraint& constraint = model.constraints[id];
    QString detail =
        QString::fromStdString(constraint.name.empty() ? constraint.id : briefText(model, constraint.expr));
    const std::string place = sourcePlace(model, id);
    return place.empty() ? detail : QString::fromStdString(place) + QStringLiteral("  ") + detail;
}

std::vector<CitedRow> citedRows(const Model& model, const std::vector<ConstraintId>& constraints) {
    // Without a source a rule is a guess, so it takes more to make one row of it.
    constexpr std::size_t mostOfOneLine = 4;
    constexpr std::size_t mostAlike = 30;
    std::vector<CitedRow> rows;
    for (CitedRow& rule : byRule(model, constraints)) {
        if (rule.size() > (model.constraints[rule.front()].source ? mostOfOneLine : mostAlike)) {
            rows.push_back(std::move(rule));
            continue;
        }
        for (const ConstraintId id : rule)
            rows.push_back({id});
    }
    if (rows.size() == constraints.size())
        std::ranges::transform(constraints, rows.begin(), [](ConstraintId id) { return CitedRow{id}; });
    return rows;
}

std::vector<CitedRow> citedRows(const Model& model, const Step& step) {
    return step.tally.empty() ? citedRows(model, step.constraints) : byRule(model, step.constraints);
}

QString rowTitle(const Model& model, const CitedRow& row) {
    return QString::fromStdString(row.size() == 1 ? constraintTitle(model, row.front())
                                                  : ruleMention(model, row));
}

QString rowDetail(const Model& model, const CitedRow& row) {
    if (row.size() == 1)
        return constraintDetail(model, row.front());
    const std::string loops = loopText(model, row);
    return loops.empty() ? StepNumbers::tr("%L1 constraints").arg(row.size()) : QString::fromStdString(loops);
}

QString searchTextOf(const Model& model, ConstraintId id) {
    const Constraint& constraint = model.constraints[id];
    Phrases parts{constraint.name, constraint.id, exprText(model, constraint.expr)};
    for (const VarId var : variablesIn(constraint.expr)) {
        if (const ScheduleTask* task = taskOf(model, var))
            parts.push_back(task->name);
    }
    if (constraint.source)
        parts.push_back(constraint.source->file + ':' + std::to_string(constraint.source->line));
    return QString::fromStdString(joined(parts, "\n")).toCaseFolded();
}

ConstraintSearch::ConstraintSearch(const QString& typed)
    : words_(typed.toCaseFolded().split(u' ', Qt::SkipEmptyParts)) {}

bool ConstraintSearch::finds(const QString& text) const {
    return std::ranges::all_of(words_, [&](const QString& word) { return text.contains(word); });
}

bool lightsConstraint(const Focus& focus, const Model& model, ConstraintId id) {
    if (!focus.variable)
        return focus.constraint == id;
    const std::vector<VarId> scope = variablesIn(model.constraints[id].expr);
    return std::ranges::find(scope, *focus.variable) != scope.end();
}

QString stepsLabel(const std::vector<int>& numbers) {
    if (numbers.size() == 1)
        return StepNumbers::tr("step %1").arg(numbers.front());
    return (numbers.size() == 2 ? StepNumbers::tr("steps %1, %2") : StepNumbers::tr("steps %1, %2 …"))
        .arg(numbers[0])
        .arg(numbers[1]);
}

} // namespace proofwalk
