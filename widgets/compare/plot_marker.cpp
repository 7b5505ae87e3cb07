#include "widgets/compare/plot_marker.hpp"

#include <QPainter>
#include <QPixmap>

#include <array>
#include <cmath>
#include <numbers>

namespace proofwalk {
namespace {

/// Corners lie on the two radii by turns, the first at `degrees` from the top.
struct Look {
    int corners;
    double outer;
    double inner;
    double degrees;
    QRgb onLight;
    QRgb onDark;
};

// The colours follow Okabe and Ito's set for colour-blind readers, shifted to stand out from either paper.
constexpr std::array<Look, 10> looks{{{10, 1.5, 0.68, 0, 0xD14A00, 0xFF7438},
                                      {3, 1.3, 1.3, 270, 0x7B3FB5, 0xB58CF0},
                                      {8, 1.45, 0.5, 0, 0x1B1E23, 0xF4F5F7},
                                      {24, 0.95, 0.95, 0, 0x7A7F87, 0xA0A6AE},
                                      {4, 1.2, 1.2, 45, 0xD99000, 0xF0B030},
                                      {3, 1.3, 1.3, 0, 0x3FA5E0, 0x8FD3FA},
                                      {3, 1.3, 1.3, 180, 0x009E73, 0x2CC59A},
                                      {4, 1.25, 1.25, 0, 0x0058A3, 0x4C8DF0},
                                      {8, 1.5, 0.5, 45, 0xC4649C, 0xE79AC6},
                                      {3, 1.3, 1.3, 90, 0x6B5B00, 0xF0E442}}};

} // namespace

Marker markerOf(std::size_t index, const Theme& theme) {
    const Look& form = looks[index % looks.size()];
    const Look& paint = looks[(index + (index / looks.size() * 2)) % looks.size()];
    QPolygonF corners;
    for (int corner = 0; corner < form.corners; ++corner) {
        const double angle = (form.degrees + (360.0 * corner / form.corners)) * std::numbers::pi / 180;
        corners << QPointF(std::sin(angle), -std::cos(angle)) * (corner % 2 == 0 ? form.outer : form.inner);
    }
    Marker marker{{}, QColor(theme.isDark() ? paint.onDark : paint.onLight)};
    marker.shape.addPolygon(corners);
    marker.shape.closeSubpath();
    return marker;
}

QIcon markerIcon(std::size_t index, const Theme& theme) {
    QPixmap image(48, 48);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(24, 24);
    painter.scale(14, 14);
    const Marker marker = markerOf(index, theme);
    painter.fillPath(marker.shape, marker.colour);
    painter.end();
    return {image};
}

} // namespace proofwalk
