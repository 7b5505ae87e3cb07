#include "widgets/theme.hpp"

#include <QPalette>

namespace proofwalk {

Theme Theme::of(const QPalette& palette) {
    return {palette.color(QPalette::Active, QPalette::Base), palette.color(QPalette::Active, QPalette::Text)};
}

QColor Theme::wash(const QColor& colour, float share) const {
    const auto mix = [share](float from, float to) { return from + (to - from) * share; };
    return QColor::fromRgbF(mix(paper.redF(), colour.redF()), mix(paper.greenF(), colour.greenF()),
                            mix(paper.blueF(), colour.blueF()));
}

// Blue, amber and magenta avoid the red-green axis. Shapes carry the same meaning for whoever sees no hue.
QColor Theme::colour(Role role) const {
    switch (role) {
    case Role::Used:
        return {isDark() ? 0x62B5F0U : 0x0068B0U};
    case Role::Derived:
        return {isDark() ? 0xF5B83DU : 0xB26A00U};
    case Role::Conflict:
        return {isDark() ? 0xFF77B0U : 0xB8125EU};
    case Role::Known:
        break;
    }
    return muted();
}

QColor Theme::tint(Role role) const {
    // Dark amber turns beige when thinned.
    if (role == Role::Derived && !isDark())
        return wash(QColor(0xFFC233U), 0.32F);
    return wash(colour(role), isDark() ? 0.24F : 0.16F);
}

} // namespace proofwalk
