#include "app/window/document/paths.hpp"

#include <QCoreApplication>
#include <QFile>
#include <QFileInfo>

namespace proofwalk {

QString pastedPath() {
    return QStringLiteral(":/") + QCoreApplication::translate("proofwalk::Paths", "Pasted text");
}

QString typedPath() {
    return QStringLiteral(":/") + QCoreApplication::translate("proofwalk::Paths", "New Sudoku");
}

bool isOnDisk(const QString& path) {
    return !path.startsWith(u':');
}

std::string nativePath(const QString& path) {
    return QFile::encodeName(path).toStdString();
}

std::string fileHead(const QString& path, qint64 bytes) {
    QFile file(path);
    // A pipe would block, and would lose what is read here.
    return QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) ? file.read(bytes).toStdString() : "";
}

QString withoutFolders(const std::string& message, const QStringList& paths) {
    QString text = QString::fromStdString(message);
    for (const QString& path : paths)
        text.replace(path, QFileInfo(path).fileName());
    return text;
}

} // namespace proofwalk
