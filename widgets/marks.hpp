#pragma once

#include "widgets/theme.hpp"

#include <QFont>
#include <QRectF>
#include <QString>

class QPainter;

// The shapes that all views share. Each function sets the pen and brush that it needs and leaves them set.
namespace proofwalk {

/// A box in the role's colour and shape: flat if known, ringed if used, hatched if derived, and heavily
/// framed with a cross for a conflict.
void drawMark(QPainter& painter, const QRectF& box, Role role, const Theme& theme);
void drawHatching(QPainter& painter, const QRectF& box, const QColor& colour);
/// A slash through a value that is ruled out.
void drawStrike(QPainter& painter, const QRectF& box, const QColor& colour);
void drawArrow(QPainter& painter, QPointF from, QPointF to, const QColor& colour,
               Qt::PenStyle line = Qt::SolidLine);
/// A dashed frame around what a case supposes.
void drawAssumed(QPainter& painter, const QRectF& box, const Theme& theme);
/// One line of plain text, centred vertically and shortened to fit.
void drawLabel(QPainter& painter, const QRectF& box, const QString& text, const QFont& font,
               const QColor& colour, Qt::Alignment alignment = Qt::AlignHCenter);

QFont sizedFont(QFont font, double pixels, bool bold = false);
double textWidth(const QFont& font, const QString& text);

} // namespace proofwalk
