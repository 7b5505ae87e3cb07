#include "widgets/handout.hpp"

namespace proofwalk {

QByteArray handoutHtml(const Handout& handout, const Budget& budget) {
    QString page = QStringLiteral("<!DOCTYPE html><meta charset=\"utf-8\"><ol>");
    for (const Step& step : handout.explanation->steps) {
        budget.check();
        page += QStringLiteral("<li>") + QString::fromStdString(step.text).toHtmlEscaped();
    }
    return page.toUtf8() + "</ol>\n";
}

} // namespace proofwalk
