#include "app/render/draw_step.hpp"

#include "widgets/sheet.hpp"

#include <QGuiApplication>

#include <array>

namespace proofwalk {
namespace {

QtMessageHandler usualHandler = nullptr;

/// Qt remarks on a missing desktop session, which drawing does not need.
void dropSessionRemarks(QtMsgType type, const QMessageLogContext& context, const QString& message) {
    if (!message.startsWith(QLatin1String("QStandardPaths")))
        usualHandler(type, context, message);
}

} // namespace

std::string drawStep(const cli::StepDrawing& drawing) {
    // The desktop's own platform and theme would both look for a display.
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qunsetenv("QT_QPA_PLATFORMTHEME");
    QGuiApplication::setDesktopSettingsAware(false);
    usualHandler = qInstallMessageHandler(dropSessionRemarks);
    std::string name = "proofwalk";
    std::array<char*, 2> arguments{name.data(), nullptr};
    int count = 1;
    const QGuiApplication application(count, arguments.data());

    const PictureStyle style{drawing.dark ? Theme::dark() : Theme::light(), QGuiApplication::font()};
    const Sheet sheet = Sheet::ofStep(drawing.model, drawing.steps, drawing.index, style);
    return (drawing.svg ? sheet.toSvg(drawing.width) : sheet.toPng(drawing.width)).toStdString();
}

} // namespace proofwalk
