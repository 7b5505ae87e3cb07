#pragma once

#include <QFile>
#include <QTemporaryDir>
#include <QTest>

namespace proofwalk {

/// Only bounds the wait on a broken build; nothing here depends on how long work takes.
constexpr int patience = 120'000;

/// The examples, and a folder for files of the test's own.
class FilesFixture : public QObject {
protected:
    static QString example(const QString& name) {
        return qEnvironmentVariable("PROOFWALK_SOURCE_DIR") + "/resources/examples/" + name + ".json";
    }

    QString write(const QString& name, const QString& text) {
        QFile file(folder_.filePath(name));
        if (!file.open(QIODevice::WriteOnly) || file.write(text.toUtf8()) < 0)
            qFatal("cannot write %s", qPrintable(name));
        return file.fileName();
    }

    static QByteArray contentOf(const QString& path) {
        QFile file(path);
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    QTemporaryDir folder_;
};

} // namespace proofwalk
