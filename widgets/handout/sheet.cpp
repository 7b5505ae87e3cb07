#include "widgets/handout/sheet.hpp"

#include "widgets/marks.hpp"
#include "widgets/pictures/legend.hpp"
#include "widgets/steps/step_text.hpp"
#include "widgets/text_lines.hpp"

#include <QBuffer>
#include <QCoreApplication>
#include <QImage>
#include <QPainter>
#include <QSvgGenerator>

#include <algorithm>
#include <new>
#include <utility>

namespace proofwalk {
namespace {

constexpr double margin = 24;
constexpr double titleHeight = 40;
constexpr double legendType = 13;
/// Beyond this a picture is cut off, and the sheet says so.
constexpr double tallestPicture = 2400;

class SheetText {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::Sheet)
};

} // namespace

Sheet::Sheet(const Scene& scene, QString title, QString heading, const QString& sentence,
             const PictureStyle& style)
    : style_(style), title_(std::move(title)), heading_(std::move(heading)) {
    style_.font = scalableFont(style_.font);
    const std::optional<QSize> cells = pictureKindOf(*scene.model).cells;
    const double room = cells ? std::clamp(64.0 * cells->height(), 460.0, width) : 460;
    picture_ = makePicture(scene, style_, {width, room});
    pictureBox_ =
        QRectF(0, title_.isEmpty() ? 0 : titleHeight, width, std::min(picture_->height(), tallestPicture));
    if (picture_->height() > tallestPicture)
        heading_ += SheetText::tr("  ·  the picture is cut short");
    const double inner = width - 2 * margin;
    legendBox_ = QRectF(margin, pictureBox_.bottom() + 4, inner,
                        legendHeight(inner, sizedFont(style_.font, legendType), picture_->keys()));
    headingBox_ = QRectF(margin, legendBox_.bottom() + 22, inner, 24);

    sentence_ = std::make_unique<QTextLayout>(sentence.simplified(), sizedFont(style_.font, 18));
    breakIntoLines(*sentence_, inner, 4);
}

Sheet Sheet::ofStep(const std::shared_ptr<const Model>& model, std::span<const Step> steps, std::size_t index,
                    const PictureStyle& style) {
    const Step& step = steps[index];
    QString heading = stepHeading(step, index + 1, steps.size());
    if (step.opaque)
        heading += SheetText::tr("  ·  no short reason");
    if (!step.checked)
        heading += SheetText::tr("  ·  not checked");
    return {stepScene(model, model->declaredDomains(), steps, index), QString::fromStdString(model->name),
            heading, QString::fromStdString(step.text), style};
}

double Sheet::height() const {
    return headingBox_.bottom() + 4 + sentence_->boundingRect().height() + margin;
}

void Sheet::paint(QPainter& painter) const {
    const Theme& theme = style_.theme;
    painter.save();
    painter.fillRect(QRectF(0, 0, width, height()), theme.paper);
    painter.setRenderHint(QPainter::Antialiasing);
    drawLabel(painter, {margin, 12, headingBox_.width(), titleHeight - 16}, title_,
              sizedFont(style_.font, 15), theme.muted(), Qt::AlignLeft);
    painter.save();
    painter.translate(pictureBox_.topLeft());
    picture_->paint(painter, QRectF({}, pictureBox_.size()));
    painter.restore();
    // Covers what spills out of a picture that is cut short, as SVG output ignores clipping.
    painter.fillRect(QRectF(pictureBox_.bottomLeft(), QPointF(width, height())), theme.paper);
    paintLegend(painter, legendBox_, theme, sizedFont(style_.font, legendType), picture_->keys());
    painter.fillRect(QRectF(margin, legendBox_.bottom() + 10, headingBox_.width(), 1), theme.rule());
    drawLabel(painter, headingBox_, heading_, sizedFont(style_.font, 15, true), theme.ink, Qt::AlignLeft);
    sentence_->draw(&painter, headingBox_.bottomLeft() + QPointF(0, 4));
    painter.restore();
}

QSize Sheet::sizeAt(int pixels) const {
    return {pixels, qRound(height() * pixels / width)};
}

void Sheet::paintOn(QPaintDevice& device, int pixels) const {
    QPainter painter(&device);
    painter.scale(pixels / width, pixels / width);
    paint(painter);
}

QByteArray Sheet::toPng(int pixels) const {
    QImage image(sizeAt(pixels), QImage::Format_RGB32);
    if (image.isNull())
        throw std::bad_alloc();
    image.fill(style_.theme.paper);
    paintOn(image, pixels);
    QBuffer file;
    if (!image.save(&file, "PNG"))
        throw std::bad_alloc();
    return file.data();
}

QByteArray Sheet::toSvg(int pixels) const {
    QBuffer file;
    QSvgGenerator svg;
    svg.setOutputDevice(&file);
    svg.setSize(sizeAt(pixels));
    svg.setViewBox(QRect({}, sizeAt(pixels)));
    // The size is written in millimetres, which viewers read at 96 pixels an inch.
    svg.setResolution(96);
    // Qt escapes the text that is drawn, but not these two, so they hold none of the user's.
    svg.setTitle(QStringLiteral("Proofwalk"));
    svg.setDescription(SheetText::tr("A step of an explanation"));
    paintOn(svg, pixels);
    // A name can hold control characters, which XML forbids.
    QByteArray bytes = file.data();
    std::replace_if(
        bytes.begin(), bytes.end(), [](unsigned char byte) { return byte < ' ' && byte != '\n'; }, ' ');
    return bytes;
}

} // namespace proofwalk
