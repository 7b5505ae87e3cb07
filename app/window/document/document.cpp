#include "app/window/document/document.hpp"

#include "app/window/jobs/freed_by_pool.hpp"
#include "core/explain/check.hpp"
#include "core/explain/questions/optimum.hpp"
#include "core/external/explain_with_pumpkin.hpp"
#include "core/formats/minizinc/second_opinion.hpp"
#include "core/formats/solver_limit.hpp"
#include "core/model/sorted.hpp"
#include "core/wording/phrases.hpp"
#include "core/wording/questions.hpp"
#include "core/wording/wording.hpp"

#include <QCoreApplication>

#include <algorithm>
#include <utility>

namespace proofwalk {
namespace {

class Loader {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::Loader)

public:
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
            files.push_back(fileOf(path, request));
            budget.check();
        }
        ReadOptions options = request.reading;
        options.mayLackDeadline = true;
        options.skipExplanation = request.ignoreSaved;
        try {
            return readInput(files, budget, options);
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
        const CheckResult result = checkExplanation(model, saved, budget);
        if (result.fault) {
            const QString cause =
                tr("the saved explanation is wrong: %1. Choose a method to explain the model afresh.");
            throw InputError(InputError::Kind::Mismatch, name.toStdString(), 0,
                             cause.arg(QString::fromStdString(*result.fault)).toStdString());
        }
        if (const std::string exceeded = budget.exceededText(); result.undecided > 0 && !exceeded.empty())
            saved.warnings.push_back(tr("%1, so the check left %2 of the saved explanation undecided")
                                         .arg(QString::fromStdString(exceeded),
                                              QString::fromStdString(counted(result.undecided, "claim")))
                                         .toStdString());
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
        if (explanation.status == Status::Satisfiable)
            document.summary =
                Loader::tr("This solution reaches %1. It is not known to be the best.")
                    .arg(QString::fromStdString(resultText(model, resultOf(model, explanation).value())))
                    .toStdString();
        return document;
    }

    Document last(const Model& model, Explanation explanation, const Budget& budget,
                  bool saved = false) const {
        budget.check();
        if (const auto warning = solverLimitWarning(explanation, budget, fileNames(request).toStdString()))
            explanation.warnings.push_back(*warning);
        budget.report(Loader::tr("putting it into words").toStdString());
        return (*this)(model, std::move(explanation), saved);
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
    return worderFor(answer).last(answer.model, answer.explanation, budget);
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
    // MiniZinc can speak only of the model as it was read.
    const Input unrelated;
    SecondOpinion secondOpinion(varied ? unrelated : *worder.basis, budget);
    std::optional<Stopwatch> sinceSolution;
    options.onEarlyAnswer = [&](Explanation early) {
        // Each solution on the way to an optimum costs a run of MiniZinc, so not all are shown.
        if (worder.basis->original && early.status == Status::Satisfiable && sinceSolution &&
            sinceSolution->seconds() < 2)
            return;
        secondOpinion.vet(early);
        sinceSolution.emplace();
        onEarly(worder.early(model, early));
    };
    // A saved run that found no answer leaves nothing to show.
    const bool saved = given && given->status != Status::Unknown;
    Explanation explanation = saved ? Loader::checked(model, std::move(*given), fileNames(request), budget)
                                    : answerTo(request, model, options, budget);
    secondOpinion.vet(explanation);
    return worder.last(model, std::move(explanation), budget, saved);
}

} // namespace proofwalk
