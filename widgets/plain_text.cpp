#include "widgets/plain_text.hpp"

#include "core/base/phrases.hpp"
#include "core/wording/wording.hpp"

#include <QCoreApplication>
#include <QLabel>

#include <cmath>

namespace proofwalk {

QLabel* makePlainLabel(QWidget* parent, double scale, bool bold) {
    auto* label = new QLabel(parent);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    QFont font = label->font();
    font.setPointSizeF(QFontInfo(font).pointSizeF() * scale);
    font.setBold(bold);
    label->setFont(font);
    return label;
}

QString plainToolTip(const QString& text) {
    constexpr qsizetype longest = 600;
    const QString shown = text.size() > longest ? text.left(longest) + u'…' : text;
    return QStringLiteral("<p style=\"white-space:pre-wrap\">%1</p>").arg(shown.toHtmlEscaped());
}

QString plainLine(const std::string& text) {
    return QString::fromStdString(printable(text));
}

QString withoutMnemonics(QString text) {
    return text.replace(u'&', QStringLiteral("&&"));
}

QString durationLabel(double seconds) {
    return seconds < 1 ? QLabel::tr("%1 ms").arg(std::ceil(seconds * 1000))
                       : QLabel::tr("%L1 s").arg(seconds, 0, 'f', 1);
}

QString valueLabel(const Variable& variable, Value value) {
    return QString::fromStdString(valueText(variable, value));
}

QString domainLabel(const Variable& variable, const Domain& domain) {
    if (domain.empty())
        return QCoreApplication::translate("proofwalk::Picture", "no value");
    constexpr qsizetype mostParts = 12;
    QStringList parts;
    for (const Interval& run : domain.intervals()) {
        if (parts.size() >= mostParts) {
            parts << QStringLiteral("…");
            break;
        }
        if (run.high - run.low < (variable.labels.empty() ? 2 : mostParts)) {
            for (Value value = run.low; value <= run.high; ++value)
                parts << valueLabel(variable, value);
        } else {
            parts << valueLabel(variable, run.low) + QStringLiteral(" … ") + valueLabel(variable, run.high);
        }
    }
    return parts.join(QStringLiteral(", "));
}

QString relationSign(Relation relation) {
    return QStringLiteral("=≠≤≥").mid(static_cast<int>(relation), 1);
}

QString relationLabel(const Variable& variable, const Atom& atom) {
    return relationSign(atom.relation) + u' ' + valueLabel(variable, atom.value);
}

} // namespace proofwalk
