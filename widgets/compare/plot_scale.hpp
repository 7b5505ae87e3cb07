#pragma once

#include "widgets/compare/plot_data.hpp"

#include <QMap>

namespace proofwalk {

/// The range and the ticks of an axis.
struct PlotScale {
    double low = 0;
    double high = 1;
    bool logarithmic = false;
    QMap<double, QString> ticks;

    /// Holds all the values with a margin, and has about `room` ticks at most.
    static PlotScale fitting(const PlotAxis& axis, const std::vector<double>& values, int room);

    /// The value at this share of the way from `low` to `high`.
    double at(double share) const;
    /// A logarithmic axis has no place for 0, which goes to its lower end.
    double place(double value) const;
};

} // namespace proofwalk
