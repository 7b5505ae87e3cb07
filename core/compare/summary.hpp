#pragma once

#include "core/compare/row.hpp"

#include <utility>

namespace proofwalk {

struct Average {
    double mean = 0;
    double median = 0;
};

struct ContenderSummary {
    Contender contender;
    /// Its rows, and how many of them are `finished()`.
    std::size_t runs = 0;
    std::size_t finished = 0;
    /// Over the common instances; 0 if there are none.
    Average seconds;
    Average length;
    Average maxStep;
    /// Over the common instances too. Empty for a method without a proof.
    std::vector<Average> stages;
    /// No other is as good in mean seconds and mean hardest step, or mean length, and better in one.
    bool bestForMaxStep = false;
    bool bestForLength = false;
};

struct Summary {
    std::size_t instances = 0;
    /// How many instances every chosen method finished.
    std::size_t common = 0;
    std::vector<ContenderSummary> contenders;
};

/// Those that have a row, in the order of `methods()` and then of their setting.
std::vector<Contender> contendersOf(const std::vector<ResultRow>& rows);

/// Rows of other contenders are ignored. One model under two seeds counts as two instances.
Summary summarise(const std::vector<ResultRow>& rows, const std::vector<Contender>& chosen);

/// The positions of the points that no other beats, less being better in both, by rising first coordinate.
std::vector<std::size_t> paretoFront(const std::vector<std::pair<double, double>>& points);

/// A table in plain text.
std::string summaryText(const Summary& summary);

} // namespace proofwalk
