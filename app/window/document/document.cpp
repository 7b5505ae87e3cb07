#include "app/window/document/document.hpp"

#include "app/window/jobs/freed_by_pool.hpp"
#include "core/explain/check.hpp"
#include "core/explain/questions/optimum.hpp"
#include "core/external/explain_with_pumpkin.hpp"
#include "core/formats/decode_text.hpp"
#include "core/formats/instances.hpp"
#include "core/formats/solver_limit.hpp"
#include "core/model/evaluate.hpp"
#include "core/model/sorted.hpp"
#include "core/wording/questions.hpp"
#include "core/wording/wording.hpp"

#include <QCoreApplication>
#include <QDir>
#include <QFile>
#include <QFileInfo>

#include <algorithm>
#include <utility>

namespace proofwalk {
namespace {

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
            if (!request.reading.deadline && files.size() == 1)
                return error.input();
            announce(request, std::make_shared<const Input>(error.input()));
            throw;
        } catch (const InputError& error) {
            if (!request.reading.deadline || error.kind() != InputError::Kind::Invalid)
                throw;
            // A saved explanation holds for its own deadline only, but its model can be given another.
            Input input = readInput(files, budget, {request.reading.instance, std::nullopt});
            if (!input.explanation)
                throw;
            input.explanation.reset();
            applyOptions(fileNames(request).toStdString(), request.reading, input.model);
            return input;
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

/// Puts the answers to one request into words.
struct Worder {
    const Request& request;
    std::shared_ptr<const Input> basis;
    bool hasProof = false;

    Document operator()(const Model& model, Explanation explanation, bool saved = false) const {
        addWords(model, explanation);
        const std::optional<Question>& question = request.variation.question;
        std::string summary = question ? unforcedText(model, *question, explanation) : "";
        if (summary.empty())
            summary = summaryText(model, explanation);
        std::vector<std::string> warnings = explanation.warnings;
        append(warnings, basis->warnings);
        for (std::string& warning : warnings)
            warning = withoutFolders(warning, request.paths).toStdString();
        Model whole = withAssumed(model, explanation);
        const bool proofIgnored = hasProof && !usesProof(request.options);
        auto dependencies = std::make_shared<const Dependencies>(whole.declaredDomains(), explanation.steps);
        return {std::move(whole),    std::move(explanation),  std::move(summary), saved, proofIgnored,
                std::move(warnings), std::move(dependencies), basis->sources,     basis, request.variation};
    }

    /// A solution that is bettered later is one on the way to an optimum.
    Document early(const Model& model, const Explanation& explanation) const {
        Document document = (*this)(model, explanation);
        if (explanation.status == Status::Satisfiable) {
            const Objective objective =
                model.objective ? *model.objective : makespanOf(std::get<ScheduleView>(model.view));
            document.summary = Loader::tr("This solution reaches %1. It is not known to be the best.")
                                   .arg(evaluate(objective.expr, explanation.solution.value()).value())
                                   .toStdString();
        }
        return document;
    }
};

Document shortestSchedule(const Worder& worder, const ExplainOptions& options, const Budget& budget,
                          const EarlyDocuments& onEarly) {
    const auto worderFor = [&](const ShortestSchedule& found) {
        Input closed = *worder.basis;
        closed.model = found.model;
        return Worder{worder.request, std::make_shared<const Input>(std::move(closed))};
    };
    const ShortestSchedule answer =
        explainShortestSchedule(worder.basis->jobShop.value(), worder.basis->model.name, options, budget,
                                [&](const ShortestSchedule& early) {
                                    onEarly(worderFor(early).early(early.model, early.explanation));
                                });
    budget.check();
    return worderFor(answer)(answer.model, answer.explanation);
}

Explanation answerTo(const Request& request, const Model& model, const ExplainOptions& options,
                     const Budget& budget) {
    if (request.variation.question)
        return answerQuestion(model, *request.variation.question, options, budget);
    const bool pumpkin = request.prover == Prover::Pumpkin && usesProof(options) && !options.proof;
    return optimised(model,
                     pumpkin ? Loader::byPumpkin(model, options, budget) : explain(model, options, budget),
                     options, budget);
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

Model Document::modelAlone() const {
    Model alone = model;
    alone.constraints.resize(model.constraints.size() - explanation.assumed.size());
    return alone;
}

Document loadDocument(const Request& request, const Budget& budget, const EarlyDocuments& onEarly) {
    ExplainOptions options = request.options;
    options.keepProofRecord = true;
    Worder worder{request, request.basis};
    std::optional<Explanation> given;
    const Variation& variation = request.variation;
    if (!request.basis) {
        Input read = Loader::read(request, budget);
        // Both speak of the model as it was read.
        if (variation.empty()) {
            options.proof = read.proof;
            given = std::move(read.explanation);
        }
        read.proof = nullptr;
        read.explanation.reset();
        worder.basis = freedByPool(std::move(read));
        worder.hasProof = options.proof != nullptr;
        Loader::announce(request, worder.basis);
        if (worder.basis->lacksDeadline() || (request.shortest && worder.basis->jobShop))
            return shortestSchedule(worder, options, budget, onEarly);
    }
    std::optional<Model> varied;
    if (!variation.changes.empty() || variation.optimum) {
        varied = changed(worder.basis->model, variation.changes);
        if (variation.optimum)
            varied = atOptimum(std::move(*varied), *variation.optimum);
    }
    const Model& model = varied ? *varied : worder.basis->model;
    options.onEarlyAnswer = [&](const Explanation& early) { onEarly(worder.early(model, early)); };
    // A saved run that found no answer leaves nothing to show.
    const bool saved = given && !request.ignoreSaved && given->status != Status::Unknown;
    Explanation explanation = saved ? Loader::checked(model, std::move(*given), fileNames(request), budget)
                                    : answerTo(request, model, options, budget);
    budget.check();
    if (const auto warning = solverLimitWarning(explanation, budget, fileNames(request).toStdString()))
        explanation.warnings.push_back(*warning);
    budget.report(Loader::tr("putting it into words").toStdString());
    return worder(model, std::move(explanation), saved);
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
