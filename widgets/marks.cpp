#include "widgets/marks.hpp"

#include <QFontMetricsF>
#include <QPainter>

#include <algorithm>
#include <array>
#include <cmath>

namespace proofwalk {
namespace {

void drawCrossBadge(QPainter& painter, QPointF centre, double radius, const Theme& theme) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.colour(Role::Conflict));
    painter.drawEllipse(centre, radius, radius);
    const double arm = radius * 0.42;
    painter.setPen(QPen(theme.paper, radius * 0.3, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(centre + QPointF(-arm, -arm), centre + QPointF(arm, arm));
    painter.drawLine(centre + QPointF(-arm, arm), centre + QPointF(arm, -arm));
}

} // namespace

void drawMark(QPainter& painter, const QRectF& box, Role role, const Theme& theme) {
    const double side = std::min(box.width(), box.height());
    const QColor colour = theme.colour(role);
    painter.setBrush(theme.tint(role));
    switch (role) {
    case Role::Known:
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme.wash(theme.ink, 0.14F));
        painter.drawRect(box);
        break;
    case Role::Used:
        painter.setPen(QPen(colour, std::clamp(side / 14, 1.4, 2.6)));
        painter.drawRoundedRect(box, side / 2, side / 2);
        break;
    case Role::Derived:
        painter.setPen(QPen(colour, std::clamp(side / 22, 1.0, 2.0)));
        painter.drawRect(box);
        drawHatching(painter, box, theme.wash(colour, 0.45F));
        break;
    case Role::Conflict:
        painter.setPen(
            QPen(colour, std::clamp(side / 10, 2.0, 3.5), Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
        painter.drawRect(box);
        drawCrossBadge(painter, box.topRight(), std::clamp(side / 5, 4.0, 8.0), theme);
        break;
    }
}

// Plain lines, since pattern brushes ignore the display's scale and SVG output ignores clipping.
void drawHatching(QPainter& painter, const QRectF& box, const QColor& colour) {
    constexpr double spacing = 6;
    painter.setPen(QPen(colour, 1, Qt::SolidLine, Qt::FlatCap));
    const int lines = static_cast<int>((box.width() + box.height()) / spacing);
    for (int line = 1; line <= lines; ++line) {
        const double reach = line * spacing;
        const double down = std::min(reach, box.height());
        const double across = std::min(reach, box.width());
        painter.drawLine(box.topLeft() + QPointF(reach - down, down),
                         box.topLeft() + QPointF(across, reach - across));
    }
}

void drawStrike(QPainter& painter, const QRectF& box, const QColor& colour) {
    painter.setPen(QPen(colour, std::clamp(box.height() / 12, 1.1, 2.2), Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(box.topLeft(), box.bottomRight());
}

void drawArrow(QPainter& painter, QPointF from, QPointF to, const QColor& colour, Qt::PenStyle line) {
    const QPointF span = to - from;
    const double length = std::hypot(span.x(), span.y());
    if (length < 1)
        return;
    const QPointF head = span * (std::min(9.0, length) / length);
    const QPointF wing(-head.y() / 2, head.x() / 2);
    painter.setPen(QPen(colour, 2, line, Qt::RoundCap));
    painter.drawLine(from, to - head);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawEllipse(from, 3, 3);
    const std::array corners{to, to - head + wing, to - head - wing};
    painter.drawPolygon(corners.data(), static_cast<int>(corners.size()));
}

void drawWindow(QPainter& painter, const QRectF& box, const QColor& colour) {
    painter.fillRect(QRectF(box.left(), box.center().y() - 1, box.width(), 2), colour);
    for (const double x : {box.left(), box.right()})
        painter.fillRect(QRectF(x - 1, box.top() - 1, 2, box.height() + 2), colour);
}

void drawHole(QPainter& painter, const QRectF& box, const Theme& theme) {
    painter.setPen(QPen(theme.muted(), 1, Qt::DotLine));
    painter.setBrush(theme.paper);
    painter.drawRect(box);
}

void drawFocus(QPainter& painter, const QRectF& box, const Theme& theme) {
    QColor halo = theme.ink;
    halo.setAlphaF(0.22F);
    painter.setBrush(Qt::NoBrush);
    painter.setPen(QPen(halo, 8));
    painter.drawRoundedRect(box, 4, 4);
    painter.setPen(QPen(theme.ink, 2));
    painter.drawRoundedRect(box, 4, 4);
}

void drawAssumed(QPainter& painter, const QRectF& box, const Theme& theme) {
    QPen pen(theme.assumed(), box.height() > 40 ? 3 : 2, Qt::SolidLine, Qt::FlatCap);
    pen.setDashPattern({2.5, 1.5});
    painter.setPen(pen);
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(box);
}

void drawWaived(QPainter& painter, const QRectF& box, const Theme& theme) {
    QPen pen(theme.colour(Role::Conflict), box.height() > 40 ? 3 : 2, Qt::SolidLine, Qt::FlatCap);
    pen.setDashPattern({1.5, 1});
    QColor veil = pen.color();
    veil.setAlphaF(0.12F);
    painter.setPen(pen);
    painter.setBrush(veil);
    painter.drawRect(box);
}

void drawCounted(QPainter& painter, const QRectF& box, std::size_t side, const Theme& theme) {
    if (side == 0)
        return painter.fillRect(box, theme.wash(theme.colour(Role::Used), 0.17F));
    const double radius = std::clamp(box.height() / 8, 1.6, 3.0);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.muted());
    painter.drawEllipse(box.center(), radius, radius);
}

void drawSideSwatch(QPainter& painter, const QRectF& box, std::size_t side, const Theme& theme) {
    painter.fillRect(box, theme.wash(theme.ink, 0.35F));
    painter.fillRect(box.adjusted(1, 1, -1, -1), theme.paper);
    drawCounted(painter, box.adjusted(1, 1, -1, -1), side, theme);
}

void drawLabel(QPainter& painter, const QRectF& box, const QString& text, const QFont& font,
               const QColor& colour, Qt::Alignment alignment) {
    painter.setFont(font);
    painter.setPen(colour);
    // In the middle, because long names tend to differ in their last index.
    const QString shown =
        text.size() > 2 ? QFontMetricsF(font).elidedText(text, Qt::ElideMiddle, box.width() + 1) : text;
    painter.drawText(
        box, static_cast<int>(alignment | Qt::AlignVCenter) | Qt::TextSingleLine | Qt::TextDontClip, shown);
}

QFont sizedFont(QFont font, double pixels, bool bold) {
    font.setPixelSize(std::max(1, qRound(pixels)));
    font.setBold(bold);
    return font;
}

QFont scalableFont(QFont font) {
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setStyleStrategy(QFont::NoSubpixelAntialias);
    return font;
}

double textWidth(const QFont& font, const QString& text) {
    return QFontMetricsF(font).horizontalAdvance(text);
}

} // namespace proofwalk
