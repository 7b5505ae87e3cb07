#include "app/cli/command_line.hpp"
#include "app/cli/console.hpp"
#include "app/cli/signals.hpp"
#include "app/render/drawings.hpp"
#include "app/window/run_window.hpp"
#include "core/process/process.hpp"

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

/// Qt aborts if it cannot reach a display or map its plugins, and waits for ever for a thread that it could
/// not start. A message is the only sign of these.
void interceptQtFailures(QtMsgType type, const QMessageLogContext& context, const QString& message) {
    if (message.contains(QLatin1String("failed to map to memory")))
        cli::exitAtOnce(cli::ExitStatus::Failed, "out of memory");
    if (type == QtFatalMsg && message.contains(QLatin1String("platform plugin")))
        exitForWantOfDisplay("the display cannot be reached");
    if (message.startsWith(QLatin1String("QThread::start: Thread creation error")))
        cli::exitAtOnce(cli::ExitStatus::Failed, threadFailure);
    usualHandler(type, context, message);
}

void requireDisplay() {
#ifdef Q_OS_LINUX
    if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
        qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        exitForWantOfDisplay("there is no display");
#endif
}

} // namespace

int main(int argc, char** argv) {
    usualHandler = qInstallMessageHandler(interceptQtFailures);
    const auto openWindow = [argv](const std::vector<std::string>& files) {
        requireDisplay();
        const cli::InterruptWatch interrupts;
        // The arguments are spent, and Qt must not mistake a file's name for one of its own options.
        const int status = runWindow(1, argv, files, interrupts.token());
        return interrupts.token().stop_requested() ? static_cast<int>(interrupts.reportStop()) : status;
    };
    return cli::runCommandLine(argc, argv, openWindow, drawStep, plotComparison, writeHandout);
}
