#include "app/window/answer_text.hpp"

#include <QCoreApplication>

#include <cmath>

namespace proofwalk {
namespace {

class Answer {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::Answer)
};

QString durationText(double seconds) {
    return seconds < 1 ? Answer::tr("%1 ms").arg(std::ceil(seconds * 1000))
                       : Answer::tr("%L1 s").arg(seconds, 0, 'f', 1);
}

} // namespace

QString figuresLine(const Document& document) {
    const Explanation& explanation = document.explanation;
    const Figures figures = figuresOf(explanation.steps);
    QStringList parts;
    if (figures.length > 0) {
        parts << Answer::tr("Steps: %1").arg(figures.length)
              << Answer::tr("Constraints in the hardest step: %1").arg(figures.maxStep);
    }
    parts << (document.saved
                  ? Answer::tr("Saved explanation, checked again on opening")
                  : Answer::tr("Found by %1 in %2")
                        .arg(QString::fromStdString(explanation.method), durationText(explanation.seconds)));
    return parts.join(QStringLiteral("   ·   "));
}

QString offerLine(const Explanation& better, const Explanation& shown) {
    const Figures now = figuresOf(better.steps);
    const Figures before = figuresOf(shown.steps);
    if (now.maxStep < before.maxStep)
        return Answer::tr("An easier explanation is ready: its hardest step has size %1 instead of %2.")
            .arg(now.maxStep)
            .arg(before.maxStep);
    if (now.length == 1 && before.length > 1)
        return Answer::tr("A shorter explanation is ready: one step instead of %1.").arg(before.length);
    if (now.length < before.length)
        return Answer::tr("A shorter explanation is ready: %1 steps instead of %2.")
            .arg(now.length)
            .arg(before.length);
    return Answer::tr("A plainer explanation is ready.");
}

} // namespace proofwalk
