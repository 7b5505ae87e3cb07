#include "app/window/run_window.hpp"

#include "app/window/main_window.hpp"

#include <QApplication>
#include <QFile>

#include <cstdio>

namespace proofwalk {

int runWindow(int argc, char** argv, const std::vector<std::string>& files, const std::stop_token& stop) {
    const QApplication application(argc, argv);
    QApplication::setOrganizationName(QStringLiteral("proofwalk"));
    QApplication::setApplicationName(QStringLiteral("proofwalk"));
    // Desktops find the icon and the launcher of a window by this.
    QApplication::setDesktopFileName(QStringLiteral("proofwalk"));

    MainWindow window;
    window.session().comparison().options().program = "/proc/self/exe";
    window.show();
    QStringList paths;
    for (const std::string& file : files)
        paths << QFile::decodeName(file.c_str());
    window.session().open({paths});
    return runUntilStopped(window.session(), stop);
}

int runUntilStopped(Session& session, const std::stop_token& stop) {
    const auto rescue = [&session] {
        if (const QString note = session.rescueGrid(); !note.isEmpty())
            std::fprintf(stderr, "proofwalk: %s\n", qPrintable(note));
    };
    const auto leave = [rescue] {
        rescue();
        // Unlike `quit`, this asks no window, and ends any dialog too.
        QApplication::exit();
    };
    const std::stop_callback onStop(
        stop, [&] { QMetaObject::invokeMethod(&session, leave, Qt::QueuedConnection); });
    try {
        return QApplication::exec();
    } catch (...) {
        rescue();
        throw;
    }
}

} // namespace proofwalk
