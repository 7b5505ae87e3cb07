#include "widgets/handout/handout_pages.hpp"

#include "widgets/marks.hpp"
#include "widgets/pictures/legend.hpp"
#include "widgets/text_lines.hpp"

#include <QLocale>
#include <QTextLayout>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace proofwalk {
namespace {

constexpr int dotsPerInch = 96;
constexpr double footHeight = 26;

QPageSize localPaper() {
    const QLocale::Territory land = QLocale().territory();
    const bool letter = land == QLocale::UnitedStates || land == QLocale::Canada || land == QLocale::Mexico ||
                        land == QLocale::Philippines;
    return QPageSize(letter ? QPageSize::Letter : QPageSize::A4);
}

double pitchOf(const Paragraph& paragraph) {
    return std::round(paragraph.font.pixelSize() * 1.38);
}

} // namespace

HandoutPages::HandoutPages(const QString& title, const QFont& font)
    : title_(title), small_(sizedFont(font, 10)), pdf_(&file_) {
    file_.open(QIODevice::WriteOnly);
    pdf_.setTitle(title);
    pdf_.setCreator(QStringLiteral("Proofwalk"));
    pdf_.setResolution(dotsPerInch);
    pdf_.setPageLayout({localPaper(), QPageLayout::Portrait, {16, 16, 16, 12}, QPageLayout::Millimeter});
    area_ = pdf_.pageLayout().paintRectPixels(dotsPerInch).size() - QSizeF(0, footHeight);
    if (!painter_.begin(&pdf_))
        throw std::runtime_error("a PDF could not be begun");
}

double HandoutPages::legendRoom(const std::optional<LegendKeys>& keys) const {
    return keys ? legendHeight(width(), small_, *keys) + 10 : 0;
}

double HandoutPages::capacity(const LegendKeys& keys) const {
    return area_.height() - legendRoom(keys);
}

double HandoutPages::heightOf(const Paragraph& paragraph, double width) const {
    if (paragraph.text.isEmpty())
        return 0;
    QTextLayout layout(paragraph.text, paragraph.font, &pdf_);
    breakIntoLines(layout, width - paragraph.indent);
    return paragraph.spaceAbove + layout.lineCount() * pitchOf(paragraph);
}

void HandoutPages::makeRoom(double height, const std::optional<LegendKeys>& keys) {
    std::optional<LegendKeys> both = keys_ ? keys_ : keys;
    if (keys)
        both->insert(keys->begin(), keys->end());
    // The two differ only in their tint.
    if (both && both->contains(LegendKey::Shaded))
        both->erase(LegendKey::ShadedClash);
    if (top_ == 0 || top_ + height + legendRoom(both) <= area_.height()) {
        keys_ = both;
        return;
    }
    writeFoot();
    pdf_.newPage();
    ++page_;
    top_ = 0;
    keys_ = keys;
}

void HandoutPages::separate(double space) {
    if (top_ == 0)
        return;
    painter_.fillRect(QRectF(0, top_ + space / 2, width(), 0.6), Theme::light().rule());
    top_ += space;
}

void HandoutPages::write(const Paragraph& paragraph, double left) {
    if (paragraph.text.isEmpty())
        return;
    left += paragraph.indent;
    QTextLayout layout(paragraph.text, paragraph.font, &pdf_);
    breakIntoLines(layout, width() - left);
    const double pitch = pitchOf(paragraph);
    top_ += paragraph.spaceAbove;
    // A short paragraph stays in one piece.
    makeRoom(pitch * (std::min(layout.lineCount(), 3) + (paragraph.keepsWithNext ? 3 : 0)));
    for (int index = 0; index < layout.lineCount(); ++index) {
        makeRoom(pitch);
        const QTextLine line = layout.lineAt(index);
        painter_.setPen(paragraph.colour);
        if (index == 0 && !paragraph.marker.isEmpty()) {
            painter_.setFont(paragraph.font);
            painter_.drawText(
                QPointF(left - 5 - textWidth(paragraph.font, paragraph.marker), top_ + line.ascent()),
                paragraph.marker);
        }
        line.draw(&painter_, {left, top_ - line.y()});
        top_ += pitch;
    }
    if (paragraph.ruled)
        painter_.fillRect(QRectF(left, top_ - 1, width() - left, 0.6), Theme::light().rule());
}

void HandoutPages::writeAtRight(const Paragraph& note) {
    drawLabel(painter_, {0, top_, width(), 17}, note.text, note.font, note.colour, Qt::AlignRight);
}

void HandoutPages::draw(const HandoutFigure& figure, double left, double scale) {
    // So that no row is lost to the cut, or under the repeated axis.
    constexpr double overlap = 90;
    const bool flows = figure.box().height() * scale > capacity(figure.keys().value_or(LegendKeys()));
    for (QRectF rest = figure.box();;) {
        makeRoom(flows && rest == figure.box() ? 3 * overlap : rest.height() * scale, figure.keys());
        QRectF band = rest;
        if (flows)
            band.setHeight(std::min(rest.height(), (area_.height() - legendRoom(keys_) - top_) / scale));
        painter_.save();
        painter_.translate(left, top_);
        painter_.scale(scale, scale);
        painter_.translate(-band.topLeft());
        // The edge of the axis' paper would let a sliver of the row behind it through.
        painter_.setClipRect(band.adjusted(0, band.top() > figure.box().top() ? 2 : 0, 0, 0));
        figure.paint(painter_, band);
        painter_.restore();
        top_ += band.height() * scale;
        if (band == rest)
            return;
        rest.setTop(band.bottom() - overlap);
    }
}

void HandoutPages::writeFoot() {
    const Theme theme = Theme::light();
    if (keys_) {
        const double height = legendHeight(width(), small_, *keys_);
        paintLegend(painter_, {0, area_.height() - height, width(), height}, theme, small_, *keys_);
    }
    const QRectF foot(0, area_.height() + 10, width(), footHeight - 10);
    drawLabel(painter_, foot.adjusted(0, 0, -90, 0), title_, small_, theme.muted(), Qt::AlignLeft);
    drawLabel(painter_, foot, HandoutText::tr("Page %1").arg(page_), small_, theme.muted(), Qt::AlignRight);
}

QByteArray HandoutPages::finish() {
    writeFoot();
    painter_.end();
    return file_.data();
}

} // namespace proofwalk
