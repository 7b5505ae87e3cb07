#include "app/render/offscreen.hpp"

namespace proofwalk {
namespace {

QtMessageHandler usualHandler = nullptr;

/// Qt remarks on a missing desktop session or UTF-8 locale, which drawing does not need.
void dropSessionRemarks(QtMsgType type, const QMessageLogContext& context, const QString& message) {
    if (!message.startsWith(QLatin1String("QStandardPaths")) &&
        !message.startsWith(QLatin1String("Detected locale")))
        usualHandler(type, context, message);
}

/// Returns the number of arguments.
int prepare() {
    // The desktop's own platform and theme would both look for a display.
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qunsetenv("QT_QPA_PLATFORMTHEME");
    QGuiApplication::setDesktopSettingsAware(false);
    if (usualHandler == nullptr)
        usualHandler = qInstallMessageHandler(dropSessionRemarks);
    return 1;
}

} // namespace

Offscreen::Offscreen() : count_(prepare()), application_(count_, arguments_.data()) {}

} // namespace proofwalk
