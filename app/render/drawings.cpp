#include "app/render/drawings.hpp"

#include "core/compare/summary.hpp"
#include "widgets/compare/compare_plots.hpp"
#include "widgets/compare/plot_view.hpp"
#include "widgets/handout/handout.hpp"
#include "widgets/handout/sheet.hpp"

#include <QApplication>

#include <array>

namespace proofwalk {
namespace {

QtMessageHandler usualHandler = nullptr;

/// Qt remarks on a missing desktop session or UTF-8 locale, which drawing does not need.
void dropSessionRemarks(QtMsgType type, const QMessageLogContext& context, const QString& message) {
    if (!message.startsWith(QLatin1String("QStandardPaths")) &&
        !message.startsWith(QLatin1String("Detected locale")))
        usualHandler(type, context, message);
}

QApplication startOffscreen() {
    // The desktop's own platform and theme would both look for a display.
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qunsetenv("QT_QPA_PLATFORMTHEME");
    QGuiApplication::setDesktopSettingsAware(false);
    if (usualHandler == nullptr)
        usualHandler = qInstallMessageHandler(dropSessionRemarks);
    // Qt keeps references to its arguments.
    static std::string name = "proofwalk";
    static std::array<char*, 2> arguments{name.data(), nullptr};
    static int count = 1;
    return {count, arguments.data()};
}

} // namespace

std::string drawStep(const cli::StepDrawing& drawing) {
    const QApplication qt = startOffscreen();
    const PictureStyle style{drawing.dark ? Theme::dark() : Theme::light(), QGuiApplication::font()};
    const Sheet sheet = Sheet::ofStep(drawing.model, drawing.steps, drawing.index, style);
    return (drawing.svg ? sheet.toSvg(drawing.width) : sheet.toPng(drawing.width)).toStdString();
}

std::string writeHandout(const cli::HandoutOrder& order, const Budget& budget) {
    const QApplication qt = startOffscreen();
    const Handout handout{order.model,
                          order.explanation,
                          order.summary,
                          {Theme::light(), QGuiApplication::font()},
                          order.brief};
    return (order.pdf ? handoutPdf(handout, budget) : handoutHtml(handout, budget)).toStdString();
}

std::string plotComparison(const std::vector<ResultRow>& rows, const std::string& format) {
    const QApplication qt = startOffscreen();
    return plotFile(comparisonPlots(rows, contendersOf(rows)),
                    plotFormatOf(QString::fromStdString(format)).value_or(PlotFormat::Png), Theme::light())
        .toStdString();
}

} // namespace proofwalk
