#pragma once

#include <QFile>
#include <QFileInfo>

namespace proofwalk {

/// Enough of a file to tell its kind. Empty if it cannot be read, which reading the whole file will report.
inline std::string fileHead(const QString& path, qint64 bytes) {
    QFile file(path);
    // A pipe would block, and would lose what is read here.
    return QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) ? file.read(bytes).toStdString() : "";
}

} // namespace proofwalk
