#pragma once

#include "tests/formats/samples.hpp"

#include <QFile>
#include <QProcess>
#include <QTemporaryDir>

// Runs the real program, as scripts do.
namespace proofwalk::program {

struct Outcome {
    /// -1 after a crash.
    int status = -1;
    QString out;
    QString err;
};

inline void start(QProcess& process, const QStringList& arguments, const QProcessEnvironment& added = {}) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
        environment.remove(name);
    environment.insert(added);
    process.setProcessEnvironment(environment);
    process.start(PROOFWALK_PROGRAM, arguments);
}

inline Outcome finish(QProcess& process) {
    const bool exited = process.waitForFinished(120'000) && process.exitStatus() == QProcess::NormalExit;
    return {exited ? process.exitCode() : -1, QString::fromUtf8(process.readAllStandardOutput()),
            QString::fromUtf8(process.readAllStandardError())};
}

inline Outcome run(const QStringList& arguments) {
    QProcess process;
    start(process, arguments);
    return finish(process);
}

inline QString data(const char* name) {
    return QString::fromStdString(samples::dataPath(name));
}

inline QString contents(const QString& path) {
    return QString::fromStdString(loadFile(path.toStdString()).bytes);
}

class ProgramFixture : public QObject {
protected:
    QTemporaryDir scratch_;
    QString model_ = data("two-jobs.json");
    QString steps_ = data("two-jobs.explanation.json");

    QString write(const QString& name, const QString& text) {
        QFile file(scratch_.filePath(name));
        if (file.open(QIODevice::WriteOnly))
            file.write(text.toUtf8());
        return file.fileName();
    }
};

} // namespace proofwalk::program
