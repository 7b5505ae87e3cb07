#pragma once

#include <QStringList>

#include <string>

// The paths that the window opens. Those of bundled files, and of what has no file, begin with a colon.
namespace proofwalk {

QString pastedPath();
QString typedPath();
/// Goes by the path alone, so the file may be missing.
bool isOnDisk(const QString& path);

/// As core takes it.
std::string nativePath(const QString& path);

/// Enough of a file to tell its kind. Empty if it cannot be read, which reading the whole file will report.
std::string fileHead(const QString& path, qint64 bytes);

/// Names files without their folders, which would crowd out the cause.
QString withoutFolders(const std::string& message, const QStringList& paths);

} // namespace proofwalk
