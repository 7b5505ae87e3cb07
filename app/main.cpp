#include "app/cli/command_line.hpp"
#include "app/cli/console.hpp"
#include "app/render/draw_step.hpp"
#include "app/render/plot_comparison.hpp"
#include "app/render/write_handout.hpp"
#include "app/window/run_window.hpp"

#include <QString>
#include <QtGlobal>

#include <cstdlib>

namespace {

using namespace proofwalk;

QtMessageHandler usualHandler = nullptr;

[[noreturn]] void exitForWantOfDisplay(const std::string& cause) {
    cli::printMessage("cannot open the window: " + cause +
                      ". Without a display, use \"proofwalk explain FILE\"; see \"proofwalk --help\".");
    std::_Exit(static_cast<int>(cli::ExitStatus::BadInput));
}

/// Qt aborts if it cannot reach a display, and offers no way to ask beforehand.
void interceptMissingDisplay(QtMsgType type, const QMessageLogContext& context, const QString& message) {
    if (type == QtFatalMsg && message.contains(QLatin1String("platform plugin")))
        exitForWantOfDisplay("the display cannot be reached");
    usualHandler(type, context, message);
}

void requireDisplay() {
#ifdef Q_OS_LINUX
    if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
        qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        exitForWantOfDisplay("there is no display");
#endif
    usualHandler = qInstallMessageHandler(interceptMissingDisplay);
}

} // namespace

int main(int argc, char** argv) {
    const auto openWindow = [argv](const std::vector<std::string>& files) {
        requireDisplay();
        // The arguments are spent, and Qt must not mistake a file's name for one of its own options.
        return runWindow(1, argv, files);
    };
    return cli::runCommandLine(argc, argv, openWindow, drawStep, plotComparison, writeHandout);
}
