#include "app/window/document.hpp"

#include "core/explain/check.hpp"
#include "core/external/explain_with_pumpkin.hpp"
#include "core/formats/decode_text.hpp"
#include "core/wording/wording.hpp"

#include <QCoreApplication>
#include <QDir>
#include <QFile>
#include <QFileInfo>
#include <QThreadPool>

#include <algorithm>
#include <utility>

namespace proofwalk {
namespace {

template <typename Large>
std::shared_ptr<const Large> freedByPool(Large value) {
    return {new Large(std::move(value)),
            [](const Large* unused) { QThreadPool::globalInstance()->start([unused] { delete unused; }); }};
}

class Loader {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::Loader)

public:
    static InputFile load(const QString& path, const Request& request) {
        const std::string name = QFileInfo(path).fileName().toStdString();
        if (path == pastedPath())
            return {name, request.pasted.toStdString()};
        if (QFile bundled(path); path.startsWith(u':') && bundled.open(QIODevice::ReadOnly))
            return {name, bundled.readAll().toStdString()};
        return loadFile(QFile::encodeName(path).toStdString());
    }

    static Input read(const Request& request, const Budget& budget) {
        budget.report(tr("reading").toStdString());
        if (request.grid) {
            Input input;
            input.model = sudokuModel(*request.grid, subjectOf(request).toStdString());
            return input;
        }
        std::vector<InputFile> files;
        files.reserve(request.paths.size());
        for (const QString& path : request.paths) {
            files.push_back(load(path, request));
            budget.check();
        }
        try {
            return readInput(files, budget, request.reading);
        } catch (const DeadlineNeeded& error) {
            announce(request, std::make_shared<const Input>(error.input()));
            throw;
        }
    }

    static void announce(const Request& request, const std::shared_ptr<const Input>& input) {
        if (request.onRead && !request.grid)
            request.onRead(input);
        if (input->instances.names.size() > 1 && request.reading.instance.empty())
            throw InstanceNeeded();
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

Document worded(const Request& request, const Input& input, Explanation explanation, bool saved,
                bool hasProof) {
    addWords(input.model, explanation);
    std::string summary = summaryText(input.model, explanation);
    std::vector<std::string> warnings = explanation.warnings;
    warnings.insert(warnings.end(), input.warnings.begin(), input.warnings.end());
    for (std::string& warning : warnings)
        warning = withoutFolders(warning, request.paths).toStdString();
    Model model = withAssumed(input.model, explanation);
    const bool proofIgnored = hasProof && !usesProof(request.options);
    auto dependencies = std::make_shared<const Dependencies>(model.declaredDomains(), explanation.steps);
    return {std::move(model), std::move(explanation), std::move(summary),      saved,
            proofIgnored,     std::move(warnings),    std::move(dependencies), input.sources};
}

} // namespace

std::shared_ptr<const Document> share(Document document) {
    return freedByPool(std::move(document));
}

QString pastedPath() {
    return QStringLiteral(":/") + Loader::tr("Pasted text");
}

QString typedPath() {
    return QStringLiteral(":/") + Loader::tr("New Sudoku");
}

bool usesProof(const ExplainOptions& options) {
    return std::ranges::any_of(methods(), [&](const MethodInfo& method) {
        return method.name == options.method && method.usesProof;
    });
}

Document loadDocument(const Request& request, const Budget& budget, const EarlyDocuments& onEarly) {
    Input read = Loader::read(request, budget);
    ExplainOptions options = request.options;
    options.proof = std::exchange(read.proof, nullptr);
    const bool hasProof = options.proof != nullptr;
    std::optional<Explanation> given = std::exchange(read.explanation, std::nullopt);
    const std::shared_ptr<const Input> shared = freedByPool(std::move(read));
    Loader::announce(request, shared);
    const Input& input = *shared;
    options.keepProofRecord = true;
    options.onEarlyAnswer = [&](const Explanation& early) {
        onEarly(worded(request, input, early, false, hasProof));
    };
    // A saved run that found no answer leaves nothing to show.
    const bool saved = given && !request.ignoreSaved && given->status != Status::Unknown;
    const bool pumpkin = request.prover == Prover::Pumpkin && usesProof(options) && !hasProof;
    Explanation explanation =
        saved     ? Loader::checked(input.model, std::move(*given), fileNames(request), budget)
        : pumpkin ? Loader::byPumpkin(input.model, options, budget)
                  : explain(input.model, options, budget);
    budget.check();
    budget.report(Loader::tr("putting it into words").toStdString());
    return worded(request, input, std::move(explanation), saved, hasProof);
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
        const QString text =
            QString::fromStdString(decodeText(Loader::load(path, request).bytes, error.file()));
        const QString line = text.section(u'\n', error.line() - 1, error.line() - 1).simplified();
        constexpr qsizetype longest = 160;
        return line.isEmpty() ? line
                              : Loader::tr("Line %1:  %2")
                                    .arg(QString::number(error.line()),
                                         line.size() > longest ? line.left(longest) + u'…' : line);
    } catch (const InputError&) {
        return {};
    }
}

QString withoutFolders(const std::string& message, const QStringList& paths) {
    QString text = QString::fromStdString(message);
    for (const QString& path : paths)
        text.replace(path, QFileInfo(path).fileName());
    return text;
}

QString subjectOf(const Request& request) {
    const bool edited = request.grid && !request.paths.contains(typedPath());
    return edited ? Loader::tr("%1 (edited)").arg(fileNames(request)) : fileNames(request);
}

QString fileNames(const Request& request) {
    QStringList names;
    for (const QString& path : request.paths)
        names << QFileInfo(QDir::cleanPath(path)).fileName();
    return names.join(QStringLiteral(", "));
}

} // namespace proofwalk
