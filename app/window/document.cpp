#include "app/window/document.hpp"

#include "core/explain/check.hpp"
#include "core/external/explain_with_pumpkin.hpp"
#include "core/formats/input.hpp"
#include "core/wording/wording.hpp"

#include <QCoreApplication>
#include <QDir>
#include <QFile>
#include <QFileInfo>
#include <QThreadPool>

#include <algorithm>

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
        return readInput(files, budget);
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

    static Explanation byPumpkin(const Model& model, const ExplainOptions& options, const Budget& budget) {
        budget.report(tr("running Pumpkin").toStdString());
        try {
            return explainWithPumpkin(model, options, budget);
        } catch (const InputError& error) {
            const QString cause =
                tr("%1\n\nThe built-in prover needs no other program: choose it under Method, Prover.");
            throw InputError(error.kind(), "", 0, cause.arg(QString::fromUtf8(error.what())).toStdString());
        }
    }
};

/// Names files without their folders, which would crowd out the cause.
std::string withoutFolders(const std::string& warning, const QStringList& paths) {
    QString text = QString::fromStdString(warning);
    for (const QString& path : paths)
        text.replace(path, QFileInfo(path).fileName());
    return text.toStdString();
}

Document worded(const Request& request, const Input& input, Explanation explanation, bool saved) {
    addWords(input.model, explanation);
    std::string summary = summaryText(input.model, explanation);
    std::vector<std::string> warnings = explanation.warnings;
    warnings.insert(warnings.end(), input.warnings.begin(), input.warnings.end());
    for (std::string& warning : warnings)
        warning = withoutFolders(warning, request.paths);
    Model model = withAssumed(input.model, explanation);
    const bool proofIgnored = input.proof && !usesProof(request.options);
    auto dependencies = std::make_shared<const Dependencies>(model.declaredDomains(), explanation.steps);
    return {std::move(model), std::move(explanation), std::move(summary),     saved,
            proofIgnored,     std::move(warnings),    std::move(dependencies)};
}

} // namespace

std::shared_ptr<const Document> share(Document document) {
    return {new Document(std::move(document)), [](const Document* unused) {
                QThreadPool::globalInstance()->start([unused] { delete unused; });
            }};
}

bool usesProof(const ExplainOptions& options) {
    return std::ranges::any_of(methods(), [&](const MethodInfo& method) {
        return method.name == options.method && method.usesProof;
    });
}

Document loadDocument(const Request& request, const Budget& budget, const EarlyDocuments& onEarly) {
    Input input = Loader::read(request.paths, budget);
    ExplainOptions options = request.options;
    options.proof = input.proof;
    options.keepProofRecord = true;
    options.onEarlyAnswer = [&](const Explanation& early) { onEarly(worded(request, input, early, false)); };
    // A saved run that found no answer leaves nothing to show.
    const bool saved =
        input.explanation && !request.ignoreSaved && input.explanation->status != Status::Unknown;
    const bool pumpkin = request.prover == Prover::Pumpkin && usesProof(options) && !input.proof;
    Explanation explanation =
        saved     ? Loader::checked(input.model, std::move(*input.explanation), fileNames(request), budget)
        : pumpkin ? Loader::byPumpkin(input.model, options, budget)
                  : explain(input.model, options, budget);
    budget.check();
    budget.report(Loader::tr("putting it into words").toStdString());
    return worded(request, input, std::move(explanation), saved);
}

QString fileNames(const Request& request) {
    QStringList names;
    for (const QString& path : request.paths)
        names << QFileInfo(QDir::cleanPath(path)).fileName();
    return names.join(QStringLiteral(", "));
}

} // namespace proofwalk
