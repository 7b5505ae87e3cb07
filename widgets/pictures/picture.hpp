#pragma once

#include "widgets/focus.hpp"
#include "widgets/pictures/legend_key.hpp"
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
    /// From 1 up. It stretches the time of a Gantt chart, and enlarges the other pictures.
    double zoom = 1;
    /// The share of the overhang that lies to the left.
    double pan = 0;
    /// Off where the ledger of a tally is set as text instead.
    bool withLedger = true;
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
    /// Where a fact or conclusion of the step is drawn.
    virtual QRectF markOf(const Atom& atom) const { return placeOf(atom.var); }
    /// How much of the width is out of sight when zoomed in.
    virtual double overhang() const { return 0; }
    virtual bool zoomsTime() const { return false; }
    /// What to bring into sight for the variable. It may lie beside the room.
    virtual QRectF targetOf(VarId var) const { return placeOf(var); }
    virtual LegendKeys keys() const { return {}; }

    /// These two take the scene from which the picture was made.
    Focus focusAt(QPointF point, const Scene& scene) const;
    void paintFocus(QPainter& painter, const Focus& focus, const Scene& scene, const Theme& theme) const;

protected:
    /// Frames what a case supposes, and what a repair waives.
    void frameAssumed(QPainter& painter, const Scene& scene, const Theme& theme) const;
    /// The keys for the shading of the step's constraints and for what is supposed, as far as there are any.
    static LegendKeys commonKeys(const Scene& scene, bool shades = true);
    /// The places of the variables, as one rectangle if they fill one.
    std::vector<QRectF> placesOf(const std::vector<VarId>& variables) const;
};

/// A row of the table of pictures, as it applies to one model: all that handouts and lessons know of a
/// picture.
struct PictureKind {
    template <typename Drawn>
    static std::unique_ptr<Picture> construct(const Scene& scene, const PictureStyle& style, QSizeF room) {
        return std::make_unique<Drawn>(scene, style, room);
    }

    std::unique_ptr<Picture> (*make)(const Scene&, const PictureStyle&, QSizeF room) = nullptr;
    /// Those that the model's view gives it to draw. None if the view is of another kind.
    std::vector<VarId> variables;
    /// Columns and rows, if it is made of square cells and so has proportions of its own.
    std::optional<QSize> cells;
    /// It shows every given from the start, whether a step states it or not.
    bool showsGivens = false;
};

/// That of the model's view, or the domains if there is none.
PictureKind pictureKindOf(const Model& model);
/// Of that kind, or the domains if the step concerns nothing in it. A tally adds its ledger.
std::unique_ptr<Picture> makePicture(const Scene& scene, const PictureStyle& style, QSizeF room);

} // namespace proofwalk
