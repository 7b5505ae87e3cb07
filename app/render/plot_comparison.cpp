#include "app/render/plot_comparison.hpp"

#include "app/render/offscreen.hpp"
#include "core/compare/summary.hpp"
#include "widgets/compare/compare_plots.hpp"
#include "widgets/compare/plot_view.hpp"

namespace proofwalk {

std::string plotComparison(const std::vector<ResultRow>& rows, const std::string& format) {
    const Offscreen qt;
    return plotFile(comparisonPlots(rows, contendersOf(rows)),
                    plotFormatOf(QString::fromStdString(format)).value_or(PlotFormat::Png), Theme::light())
        .toStdString();
}

} // namespace proofwalk
