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

Document worded(Model model, Explanation explanation, bool saved) {
    addWords(model, explanation);
    std::string summary = summaryText(model, explanation);
    model = withAssumed(std::move(model), explanation);
    return {std::move(model), std::move(explanation), std::move(summary), saved};
}

} // namespace

Document loadDocument(const Request& request, const Budget& budget, const EarlyDocuments& onEarly) {
    Input input = Loader::read(request.paths, budget);
    ExplainOptions options = request.options;
    options.onEarlyAnswer = [&](const Explanation& early) { onEarly(worded(input.model, early, false)); };
    // A saved run that found no answer leaves nothing to show.
    const bool saved =
        input.explanation && !request.ignoreSaved && input.explanation->status != Status::Unknown;
    Explanation explanation =
        saved ? Loader::checked(input.model, std::move(*input.explanation), fileNames(request), budget)
              : explain(input.model, options, budget);
    budget.check();
    budget.report(Loader::tr("putting it into words").toStdString());
    return worded(std::move(input.model), std::move(explanation), saved);
}

QString fileNames(const Request& request) {
    QStringList names;
    for (const QString& path : request.paths)
        names << QFileInfo(QDir::cleanPath(path)).fileName();
    return names.join(QStringLiteral(", "));
}

} // namespace proofwalk
