#include "app/window/document/request.hpp"

#include "core/formats/decode_text.hpp"

#include <QCoreApplication>
#include <QDir>
#include <QFile>
#include <QFileInfo>

namespace proofwalk {
namespace {

class RequestText {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::Request)
};

} // namespace

InputFile fileOf(const QString& path, const Request& request) {
    const std::string name = QFileInfo(path).fileName().toStdString();
    if (path == pastedPath())
        return {name, request.pasted.toStdString()};
    if (QFile bundled(path); !isOnDisk(path) && bundled.open(QIODevice::ReadOnly))
        return {name, bundled.readAll().toStdString()};
    return loadFile(QFile::encodeName(path).toStdString());
}

const FileFormat* likelyFormatOf(const QString& path, const Request& request) {
    constexpr qint64 headBytes = 1 << 16;
    return likelyFormat({path.toStdString(), path == pastedPath()
                                                 ? request.pasted.left(headBytes).toStdString()
                                                 : fileHead(path, headBytes)});
}

bool hasRole(const QString& path, FileRole role) {
    const FileFormat* format = likelyFormatOf(path);
    return format != nullptr && format->role == role;
}

QString faultyLine(const InputError& error, const Request& request) {
    QString path = QFile::decodeName(error.file().c_str());
    for (const QString& given : request.paths) {
        if (QFileInfo(given).fileName() == path)
            path = given;
    }
    if (error.line() < 1 || (path != pastedPath() && !QFileInfo(path).isFile()))
        return {};
    try {
        const QString text = QString::fromStdString(decodeText(fileOf(path, request).bytes, error.file()));
        const QString line = text.section(u'\n', error.line() - 1, error.line() - 1).simplified();
        constexpr qsizetype longest = 160;
        return line.isEmpty() ? line
                              : RequestText::tr("Line %1:  %2")
                                    .arg(QString::number(error.line()),
                                         line.size() > longest ? line.left(longest) + u'…' : line);
    } catch (const InputError&) {
        return {};
    }
}

QString subjectOf(const Request& request) {
    const bool edited = request.grid && !request.paths.contains(typedPath());
    return edited ? RequestText::tr("%1 (edited)").arg(fileNames(request)) : fileNames(request);
}

QString fileNames(const Request& request) {
    QStringList names;
    for (const QString& path : request.paths)
        names << QFileInfo(QDir::cleanPath(path)).fileName();
    return names.join(QStringLiteral(", "));
}

} // namespace proofwalk
