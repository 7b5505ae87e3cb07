#include "app/window/document/answer_text.hpp"

#include "core/base/phrases.hpp"
#include "core/formats/telling.hpp"
#include "core/proof/proof_record.hpp"
#include "widgets/plain_text.hpp"

#include <QCoreApplication>
#include <QFileInfo>

#include <algorithm>

namespace proofwalk {
namespace {

class AnswerText {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::AnswerText)
};

std::size_t hardestOf(const Explanation& explanation) {
    std::size_t hardest = 0;
    for (const Step& step : explanation.steps)
        hardest = std::max(hardest, difficultyOf(step));
    return hardest;
}

} // namespace

QString figuresLine(const Document& document) {
    const Explanation& explanation = document.explanation;
    QStringList parts;
    const auto tallies =
        std::ranges::count_if(explanation.steps, [](const Step& step) { return !step.tally.empty(); });
    if (!explanation.steps.empty())
        parts << AnswerText::tr("Steps: %1").arg(explanation.steps.size());
    if (tallies > 0)
        parts << AnswerText::tr("Tallies: %1").arg(tallies);
    if (tallies < std::ssize(explanation.steps))
        parts << AnswerText::tr("Constraints in the hardest step: %1").arg(hardestOf(explanation));
    parts << (document.saved
                  ? AnswerText::tr("Saved explanation, checked again on opening")
                  : AnswerText::tr("Found by %1 in %2")
                        .arg(QString::fromStdString(explanation.method), durationLabel(explanation.seconds)));
    if (explanation.proofRecord)
        parts << proofSourceLine(explanation);
    return parts.join(QStringLiteral("   ·   "));
}

QString proofSourceLine(const Explanation& explanation) {
    const std::shared_ptr<const SolverProof>& supplied = explanation.proofRecord->supplied;
    if (!supplied)
        return AnswerText::tr("From the built-in prover");
    return (explanation.proofSource == "mended" ? AnswerText::tr("From %1, mended")
                                                : AnswerText::tr("From %1, checked"))
        .arg(QFileInfo(QString::fromStdString(supplied->file)).fileName());
}

QString warningLines(const Document& document) {
    constexpr std::size_t mostWarnings = 4;
    constexpr std::size_t mostCharacters = 600;
    QStringList lines;
    for (std::size_t index = 0; index < std::min(document.warnings.size(), mostWarnings); ++index) {
        const std::string text = shortened(printable(document.warnings[index]), mostCharacters);
        lines << QStringLiteral("⚠ ") + QString::fromStdString(text);
    }
    if (document.warnings.size() > mostWarnings)
        lines << AnswerText::tr("And %1 more, which proofwalk explain prints.")
                     .arg(document.warnings.size() - mostWarnings);
    return lines.join(u'\n');
}

QString offerLine(const Explanation& better, const Explanation& shown) {
    const Figures now = figuresOf(better.steps);
    const Figures before = figuresOf(shown.steps);
    if (hardestOf(better) < hardestOf(shown))
        return AnswerText::tr("An easier explanation is ready: its hardest step has size %1 instead of %2.")
            .arg(hardestOf(better))
            .arg(hardestOf(shown));
    if (now.length == 1 && before.length > 1)
        return AnswerText::tr("A shorter explanation is ready: one step instead of %1.").arg(before.length);
    if (now.length < before.length)
        return AnswerText::tr("A shorter explanation is ready: %1 steps instead of %2.")
            .arg(now.length)
            .arg(before.length);
    return AnswerText::tr("A plainer explanation is ready.");
}

} // namespace proofwalk
