#include "widgets/legend.hpp"

#include "widgets/marks.hpp"

#include <QPainter>

#include <array>

namespace proofwalk {
namespace {

constexpr double swatch = 15;
constexpr double afterSwatch = 8;
constexpr double betweenEntries = 20;

std::array<std::pair<Role, QString>, 4> entries() {
    return {{{Role::Known, Legend::tr("already known")},
             {Role::Used, Legend::tr("used by this step")},
             {Role::Derived, Legend::tr("newly derived")},
             {Role::Conflict, Legend::tr("conflict")}}};
}

double legendWidth(const QFont& font, bool withAssumed) {
    double width = swatch - betweenEntries;
    for (const auto& [role, text] : entries())
        width += swatch + afterSwatch + textWidth(font, text) + betweenEntries;
    if (withAssumed)
        width += swatch + afterSwatch + textWidth(font, Legend::tr("supposed")) + betweenEntries;
    return width;
}

} // namespace

void paintLegend(QPainter& painter, const QRectF& box, const Theme& theme, const QFont& font,
                 bool withAssumed) {
    double left = box.center().x() - legendWidth(font, withAssumed) / 2;
    for (const auto& [role, text] : entries()) {
        drawMark(painter, {left, box.center().y() - swatch / 2, swatch, swatch}, role, theme);
        if (role == Role::Derived) {
            // Hatched is what a conclusion rules out, and solid what it leaves.
            left += swatch;
            painter.fillRect(QRectF(left, box.center().y() - swatch / 2 - 0.5, swatch, swatch + 1),
                             theme.colour(role));
        }
        left += swatch + afterSwatch;
        const double width = textWidth(font, text);
        drawLabel(painter, {left, box.top(), width, box.height()}, text, font, theme.muted());
        left += width + betweenEntries;
    }
    if (withAssumed) {
        drawAssumed(painter, {left, box.center().y() - swatch / 2, swatch, swatch}, theme);
        left += swatch + afterSwatch;
        drawLabel(painter, {left, box.top(), box.right() - left, box.height()}, Legend::tr("supposed"), font,
                  theme.muted(), Qt::AlignLeft);
    }
}

Legend::Legend(QWidget* parent) : QWidget(parent) {
    setAccessibleName(tr("Legend"));
    setAccessibleDescription(tr("Grey is already known, a blue ring is used by this step, amber hatching is "
                                "newly derived, and a magenta frame with a cross is the conflict. Dashed "
                                "green is what a case supposes."));
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
}

QSize Legend::minimumSizeHint() const {
    return {qRound(legendWidth(font(), true) + betweenEntries), fontMetrics().height() + 14};
}

void Legend::setShowsAssumed(bool shown) {
    showsAssumed_ = shown;
    update();
}

void Legend::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Theme theme = Theme::of(palette());
    painter.fillRect(rect(), theme.paper);
    painter.setRenderHint(QPainter::Antialiasing);
    paintLegend(painter, rect(), theme, font(), showsAssumed_);
}

} // namespace proofwalk
