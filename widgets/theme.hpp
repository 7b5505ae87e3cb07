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

    bool isDark() const { return paper.lightness() < ink.lightness(); }
    /// Paper with this share of `colour` in it. It is opaque, so that overlapping fills do not add up.
    QColor wash(const QColor& colour, float share) const;
    QColor muted() const { return wash(ink, 0.62F); }
    QColor rule() const { return wash(ink, 0.2F); }
    /// Strong enough for text and lines.
    QColor colour(Role role) const;
    /// Pale enough to lie behind text.
    QColor tint(Role role) const;
};

} // namespace proofwalk
