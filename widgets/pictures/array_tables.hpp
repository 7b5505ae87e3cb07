#pragma once

#include "widgets/pictures/array_shape.hpp"
#include "widgets/pictures/picture.hpp"

namespace proofwalk {

/// The arrays that a scene concerns, each as a table of what is known of its members. Of an array too large
/// for the room, a step shows the rows and columns that it concerns, with their neighbours.
class ArrayTables {
public:
    ArrayTables() = default;
    /// The tables start at the origin, and grow taller than the room if they must.
    ArrayTables(const Scene& scene, const PictureStyle& style, QSizeF room);

    double height() const { return height_; }
    void moveBy(QPointF distance);
    const std::map<VarId, QRectF>& cells() const { return cells_; }
    void paint(QPainter& painter, const QRectF& visible, const Scene& scene, const Theme& theme) const;

private:
    struct Heading {
        QRectF box;
        QString text;
        Qt::Alignment alignment = Qt::AlignHCenter;
        bool bold = false;
    };
    struct Table;

    void place(const Table& table, double left, std::span<const ArrayShape::Index> rows,
               std::span<const ArrayShape::Index> columns);
    void paintCell(QPainter& painter, VarId var, const QRectF& box, const Scene& scene,
                   const Theme& theme) const;

    std::map<VarId, QRectF> cells_;
    std::vector<Heading> headings_;
    QFont font_;
    double height_ = 0;
};

} // namespace proofwalk
