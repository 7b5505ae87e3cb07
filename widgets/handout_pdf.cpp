#include "widgets/handout.hpp"

#include <QBuffer>
#include <QPdfWriter>
#include <QTextDocument>

namespace proofwalk {

QByteArray handoutPdf(const Handout& handout, const Budget& budget) {
    QTextDocument text;
    text.setHtml(QString::fromUtf8(handoutHtml(handout, budget)));
    QBuffer file;
    QPdfWriter pdf(&file);
    text.print(&pdf);
    return file.data();
}

} // namespace proofwalk
