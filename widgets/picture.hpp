#pragma once

#include "widgets/theme.hpp"

#include <QFont>
#include <QRectF>

class QPainter;

namespace proofwalk {

enum class Grouping : std::uint8_t { ByResource, ByJob };

struct PictureStyle {
    Theme theme;
    /// Only the family counts: text is sized to the room.
    QFont font;
    Grouping grouping = Grouping::ByResource;
};

/// A scene laid out for some room. It needs no widget, so it paints on an image as well as on the screen.
class Picture {
public:
    Picture() = default;
    Picture(const Picture&) = delete;
    Picture& operator=(const Picture&) = delete;
    virtual ~Picture() = default;

    /// The width is that of the room. The height exceeds the room's where less would be illegible.
    virtual double height() const = 0;
    /// May skip what lies outside `visible`. The caller supplies the paper.
    virtual void paint(QPainter& painter, const QRectF& visible) const = 0;
    virtual std::optional<VarId> variableAt(QPointF point) const = 0;
    /// Where the variable is drawn; a null rectangle if it is not.
    virtual QRectF placeOf(VarId var) const = 0;

protected:
    void frameAssumed(QPainter& painter, const Scene& scene, const Theme& theme) const;
};

/// The picture for the model's view, or the domains if there is none or the step concerns nothing in it.
std::unique_ptr<Picture> makePicture(const Scene& scene, const PictureStyle& style, QSizeF room);

} // namespace proofwalk
