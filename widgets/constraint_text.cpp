#include "widgets/constraint_text.hpp"

#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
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
