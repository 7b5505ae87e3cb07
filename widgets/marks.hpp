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
/// A line across `box` with a stop at either end: the time in which a task must run.
void drawWindow(QPainter& painter, const QRectF& box, const QColor& colour);
/// A dotted gap in a window.
void drawHole(QPainter& painter, const QRectF& box, const Theme& theme);
/// A halo around what the reader points at.
void drawFocus(QPainter& painter, const QRectF& box, const Theme& theme);
/// A dashed frame around what a case supposes.
void drawAssumed(QPainter& painter, const QRectF& box, const Theme& theme);
/// A dotted frame around the variables of a constraint that a repair drops or eases.
void drawWaived(QPainter& painter, const QRectF& box, const Theme& theme);
/// A cell that a side of a ledger counts: the first tints it, and the second dots it.
void drawCounted(QPainter& painter, const QRectF& box, std::size_t side, const Theme& theme);
/// A framed cell with that mark, as a key.
void drawSideSwatch(QPainter& painter, const QRectF& box, std::size_t side, const Theme& theme);
/// One line of plain text, centred vertically and shortened to fit.
void drawLabel(QPainter& painter, const QRectF& box, const QString& text, const QFont& font,
               const QColor& colour, Qt::Alignment alignment = Qt::AlignHCenter);

QFont sizedFont(QFont font, double pixels, bool bold = false);
/// Without hinting, under which letters would not keep their widths when a drawing is scaled.
QFont scalableFont(QFont font);
double textWidth(const QFont& font, const QString& text);

} // namespace proofwalk
