#pragma once

#include "core/compare/row.hpp"
#include "widgets/compare/plot_data.hpp"

namespace proofwalk {

/// The same for a method whichever others are chosen.
std::size_t markerIndex(const Contender& contender);

/// Always the same plots in the same order. Their points name positions in `rows`.
PlotSet comparisonPlots(const std::vector<ResultRow>& rows, const std::vector<Contender>& chosen);

} // namespace proofwalk
