#include "app/window/run_until_stopped.hpp"

#include "app/window/main_window.hpp"

#include <QApplication>

#include <cstdio>

namespace proofwalk {
namespace {

void rescue(MainWindow& window) {
    if (const QString note = window.rescueGrid(); !note.isEmpty())
        std::fprintf(stderr, "proofwalk: %s\n", qPrintable(note));
}

} // namespace

int runUntilStopped(MainWindow& window, const std::stop_token& stop) {
    const auto leave = [&window] {
        rescue(window);
        // Unlike `quit`, this asks no window, and ends any dialog too.
        QApplication::exit();
    };
    const std::stop_callback onStop(stop,
                                    [&] { QMetaObject::invokeMethod(&window, leave, Qt::QueuedConnection); });
    try {
        return QApplication::exec();
    } catch (...) {
        rescue(window);
        throw;
    }
}

} // namespace proofwalk
