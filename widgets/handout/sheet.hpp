#pragma once

#include "widgets/pictures/picture.hpp"

#include <QByteArray>
#include <QString>
#include <QTextLayout>

namespace proofwalk {

/// A picture with its legend, a heading and a sentence, for anything that a `QPainter` paints on. It needs a
/// `QGuiApplication` for the fonts, but no display.
class Sheet {
public:
    /// Every sheet is laid out at this width and then scaled, so it looks the same at any size.
    static constexpr double width = 900;

    /// `title` heads the sheet and may be empty; `heading` stands over the sentence. All text is plain.
    Sheet(const Scene& scene, QString title, QString heading, const QString& sentence,
          const PictureStyle& style);
    /// Step `index`, from 0, of steps that have their words. The model holds any assumed constraints.
    static Sheet ofStep(const std::shared_ptr<const Model>& model, std::span<const Step> steps,
                        std::size_t index, const PictureStyle& style);

    double height() const;
    /// From the origin, paper included.
    void paint(QPainter& painter) const;
    /// The bytes of a file, `pixels` wide. Throws `std::bad_alloc` if the image is too large.
    QByteArray toPng(int pixels) const;
    QByteArray toSvg(int pixels) const;

private:
    QSize sizeAt(int pixels) const;
    void paintOn(QPaintDevice& device, int pixels) const;

    PictureStyle style_;
    QString title_;
    QString heading_;
    std::unique_ptr<Picture> picture_;
    std::unique_ptr<QTextLayout> sentence_;
    QRectF pictureBox_;
    QRectF legendBox_;
    QRectF headingBox_;
};

} // namespace proofwalk
