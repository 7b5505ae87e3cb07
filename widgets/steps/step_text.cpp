#include "widgets/steps/step_text.hpp"

#include <QCoreApplication>

namespace proofwalk {
namespace {

class StepText {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::StepText)
};

} // namespace

QString stepHeading(const Step& step, std::size_t number, std::size_t count) {
    QString heading = StepText::tr("Step %1 of %2").arg(number).arg(count);
    // The ledger says so, and its technique needs the room.
    if (step.isContradiction() && step.tally.empty())
        heading += QStringLiteral("  ·  ") + StepText::tr("Contradiction");
    if (const QString technique = QString::fromStdString(step.technique); !technique.isEmpty())
        heading += QStringLiteral("  ·  ") + technique.left(1).toUpper() + technique.mid(1);
    return heading;
}

QString verdictLabel(const Step& step) {
    const QString verdict = step.checked ? StepText::tr("✓ checked") : StepText::tr("⚠ not checked");
    return step.opaque ? StepText::tr("%1, no short reason").arg(verdict) : verdict;
}

} // namespace proofwalk
