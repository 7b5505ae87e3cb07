#include "app/window/document/file_watch.hpp"

#include "app/window/document/paths.hpp"

#include <QFileInfo>
#include <QSignalBlocker>

namespace proofwalk {

FileWatch::FileWatch(QObject* parent) : QObject(parent) {
    connect(&timer_, &QTimer::timeout, this, &FileWatch::poll);
    timer_.start(500);
}

void FileWatch::add(const QString& path) {
    if (const QFileInfo file(path); isOnDisk(path) && file.isFile())
        stamps_.try_emplace(file.absoluteFilePath(), file.lastModified(), file.size());
}

void FileWatch::accept() {
    const QSignalBlocker quiet(this);
    poll();
}

void FileWatch::poll() {
    for (auto& [path, stamp] : stamps_) {
        // A file that is missing is taken to be in the middle of a save.
        const QFileInfo file(path);
        if (const Stamp now{file.lastModified(), file.size()}; file.isFile() && now != stamp) {
            stamp = now;
            emit changed(path);
        }
    }
}

} // namespace proofwalk
