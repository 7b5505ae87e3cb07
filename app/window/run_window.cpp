#include "app/window/run_window.hpp"

#include "app/window/compare/compare_page.hpp"
#include "app/window/main_window.hpp"
#include "app/window/run_until_stopped.hpp"

#include <QApplication>
#include <QFile>

namespace proofwalk {

int runWindow(int argc, char** argv, const std::vector<std::string>& files, const std::stop_token& stop) {
    const QApplication application(argc, argv);
    QApplication::setOrganizationName(QStringLiteral("proofwalk"));
    QApplication::setApplicationName(QStringLiteral("proofwalk"));
    // Desktops find the icon and the launcher of a window by this.
    QApplication::setDesktopFileName(QStringLiteral("proofwalk"));

    MainWindow window;
    window.findChild<ComparePage*>()->setProgram("/proc/self/exe");
    window.show();
    QStringList paths;
    for (const std::string& file : files)
        paths << QFile::decodeName(file.c_str());
    if (!paths.isEmpty())
        window.open(paths);
    return runUntilStopped(window, stop);
}

} // namespace proofwalk
