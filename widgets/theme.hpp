#pragma once

#include "widgets/scene.hpp"

#include <QColor>

class QPalette;

namespace proofwalk {

/// The colours of the pictures, taken from a light or dark palette.
struct Theme {
    QColor paper;
    QColor ink;

    static Theme of(const QPalette& palette);
    static Theme light() { return {Qt::white, {0x1B1E23U}}; }
    static Theme dark() { return {{0x1C1E22U}, {0xE8EAEDU}}; }

    bool isDark() const { return paper.lightness() < ink.lightness(); }
    /// Paper with this share of `colour` in it. It is opaque, so that overlapping fills do not add up.
    QColor wash(const QColor& colour, float share) const;
    QColor muted() const { return wash(ink, 0.62F); }
    QColor rule() const { return wash(ink, 0.2F); }
    /// Strong enough for text and lines.
    QColor colour(Role role) const;
    /// For what a case supposes. It goes with any role, so it is not one of them.
    QColor assumed() const { return {isDark() ? 0x4FD1B5U : 0x00796BU}; }
    /// Pale enough to lie behind text.
    QColor tint(Role role) const;
    /// Paler still, for all that occurs in the step's constraints.
    QColor shade(Role role) const { return wash(colour(role), isDark() ? 0.15F : 0.09F); }
};

} // namespace proofwalk
