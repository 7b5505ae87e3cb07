#pragma once

#include "widgets/theme.hpp"

#include <QIcon>
#include <QPainterPath>

namespace proofwalk {

struct Marker {
    /// About 2 units wide, round the origin.
    QPainterPath shape;
    QColor colour;
};

/// The first ten differ in both shape and colour. Later ones pair the same shapes and colours anew.
Marker markerOf(std::size_t index, const Theme& theme);
QIcon markerIcon(std::size_t index, const Theme& theme);

} // namespace proofwalk
