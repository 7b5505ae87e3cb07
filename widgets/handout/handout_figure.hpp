#pragma once

#include "widgets/handout/handout_sections.hpp"
#include "widgets/handout/handout_svg.hpp"

namespace proofwalk {

/// A scene laid out for a page, without the blank paper above and below it.
class HandoutFigure {
public:
    /// The drawing goes into `drawings`.
    HandoutFigure(const Scene& scene, HandoutSection::Kind kind, const Handout& handout,
                  SvgDrawings& drawings);

    const QRectF& box() const { return box_; }
    const QString& svg() const { return svg_; }
    /// Absent if nothing is marked, so that no legend is needed.
    const std::optional<LegendKeys>& keys() const { return keys_; }
    /// Says so if the picture was too tall to show whole; else empty.
    const QString& cutRemark() const { return cutRemark_; }
    /// `part` is the box or a band of it.
    void paint(QPainter& painter, const QRectF& part) const;

private:
    std::unique_ptr<Picture> picture_;
    QRectF box_;
    std::optional<LegendKeys> keys_;
    QString svg_;
    QString cutRemark_;
};

} // namespace proofwalk
