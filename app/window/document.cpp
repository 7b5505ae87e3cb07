#include "app/window/document.hpp"

#include "core/explain/check.hpp"
#include "core/formats/input.hpp"
#include "core/wording/wording.hpp"

#include <QCoreApplication>
#include <QDir>
#include <QFile>
#include <QFileInfo>

namespace proofwalk {
namespace {

class Loader {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::Loader)

public:
    static Input read(const QStringList& paths, const Budget& budget) {
        budget.report(tr("reading").toStdString());
        std::vector<InputFile> files;
        for (const QString& path : paths) {
            QFile bundled(path);
            if (path.startsWith(u':') && bundled.open(QIODevice::ReadOnly))
                files.push_back({QFileInfo(path).fileName().toStdString(), bundled.readAll().toStdString()});
            else
                files.push_back(loadFile(QFile::encodeName(path).toStdString()));
            budget.check();
        }
        return readInput(files);
    }

    static Explanation checked(const Model& model, Explanation saved, const QString& name,
                               const Budget& budget) {
        budget.report(tr("checking the saved explanation").toStdString());
        if (const std::optional<std::string> fault = checkExplanation(model, saved, budget).fault) {
            const QString cause =
                tr("the saved explanation is wrong: %1. Choose a method to explain the model afresh.");
            throw InputError(InputError::Kind::Mismatch, name.toStdString(), 0,
                             cause.arg(QString::fromStdString(*fault)).toStdString());
        }
        return saved;
    }
};

} // namespace

Document loadDocument(const Request& request, const Budget& budget) {
    Input input = Loader::read(request.paths, budget);
    Document document;
    // A saved run that found no answer leaves nothing to show.
    if (input.explanation && !request.ignoreSaved && input.explanation->status != Status::Unknown) {
        document.explanation =
            Loader::checked(input.model, std::move(*input.explanation), fileNames(request), budget);
        document.saved = true;
    } else {
        document.explanation = explain(input.model, request.options, budget);
    }
    budget.check();
    budget.report(Loader::tr("putting it into words").toStdString());
    addWords(input.model, document.explanation);
    document.summary = summaryText(input.model, document.explanation);
    document.model = withAssumed(std::move(input.model), document.explanation);
    return document;
}

QString fileNames(const Request& request) {
    QStringList names;
    for (const QString& path : request.paths)
        names << QFileInfo(QDir::cleanPath(path)).fileName();
    return names.join(QStringLiteral(", "));
}

} // namespace proofwalk
