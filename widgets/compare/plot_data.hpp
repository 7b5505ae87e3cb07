#pragma once

#include <QPointF>
#include <QStringList>

#include <cstdint>
#include <optional>
#include <vector>

// What a plot shows, with no word of how it is drawn.
namespace proofwalk {

struct PlotPoint {
    double x = 0;
    /// A point without one stands in a lane above the rest, so that a time-out stays in sight.
    std::optional<double> y;
    /// Plain text, for hovering.
    QString name;
    /// The run behind the point, if there is just one.
    std::optional<std::size_t> row;
    bool hollow = false;
};

struct PlotSeries {
    /// A stair keeps its height until the next point.
    enum class Join : std::uint8_t { None, Line, Stairs };
    enum class Weight : std::uint8_t { Light, Normal, Heavy };

    /// See `markerOf`.
    std::size_t marker = 0;
    Join join = Join::None;
    Weight weight = Weight::Normal;
    std::vector<PlotPoint> points;
};

struct PlotAxis {
    /// Seconds are always logarithmic, sizes once they span a wide range, and counts never.
    enum class Kind : std::uint8_t { Seconds, Size, Count, Names };

    QString label;
    Kind kind = Kind::Size;
    /// For the positions 0, 1, 2 and so on.
    QStringList names;
};

struct Plot {
    QString title;
    PlotAxis x;
    PlotAxis y;
    std::vector<PlotSeries> series;
    /// The best trade-offs, from left to right.
    std::vector<QPointF> front;
    /// Stands in place of the points while there are none.
    QString whyEmpty;
};

struct PlotKey {
    QString name;
    std::size_t marker = 0;
};

/// Plots that share a legend.
struct PlotSet {
    std::vector<Plot> plots;
    std::vector<PlotKey> keys;
    QString caption;
};

} // namespace proofwalk
