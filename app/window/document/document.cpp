#include "app/window/document/document.hpp"

#include "app/window/jobs/freed_by_pool.hpp"
#include "core/base/sorted.hpp"
#include "core/explain/questions/optimum.hpp"
#include "core/wording/wording.hpp"

#include <QCoreApplication>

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

    /// Says what the window offers against a failure.
    static Reply ask(Input input, const Query& query, const Budget& budget) {
        const std::string name = input.name;
        try {
            return answer(std::move(input), query, budget);
        } catch (const InputError& error) {
            const QString cause = QString::fromUtf8(error.what());
            if (error.kind() == InputError::Kind::Mismatch)
                throw InputError(
                    error.kind(), name, 0,
                    tr("%1. Choose a method to explain the model afresh.").arg(cause).toStdString());
            if (error.kind() != InputError::Kind::Unreadable || query.prover != Prover::Pumpkin)
                throw;
            const QString advice =
                tr("%1\n\nThe built-in prover needs no other program: choose it under Method, Prover.");
            throw InputError(error.kind(), "", 0, advice.arg(cause).toStdString());
        }
    }

    /// A solution that is bettered later is one on the way to an optimum.
    static std::string summaryOf(const Reply& reply, bool early) {
        if (!early || reply.explanation.status != Status::Satisfiable)
            return reply.unforced.empty() ? summaryText(reply.model, reply.explanation) : reply.unforced;
        const std::string result = resultText(reply.model, resultOf(reply.model, reply.explanation).value());
        return tr("This solution reaches %1. It is not known to be the best.")
            .arg(QString::fromStdString(result))
            .toStdString();
    }
};

/// A proof, a saved explanation and MiniZinc all speak only of the model as it was read.
Input varied(Input input, const Variation& variation) {
    if (variation.changes.empty() && !variation.optimum)
        return input;
    Model model = changed(std::move(input.model), variation.changes);
    return {variation.optimum ? atOptimum(std::move(model), *variation.optimum) : std::move(model)};
}

} // namespace

std::shared_ptr<const Document> share(Document document) {
    return freedByPool(std::move(document));
}

Model Document::modelAlone() const {
    Model alone = model;
    alone.constraints.resize(model.constraints.size() - explanation.assumed.size());
    return alone;
}

Document loadDocument(const Request& request, const Budget& budget, const EarlyDocuments& onEarly) {
    std::shared_ptr<const Input> basis = request.basis;
    Input input = basis ? *basis : Loader::read(request, budget);
    Query query{.options = request.options, .prover = request.prover};
    query.options.keepProofRecord = true;
    if (!basis) {
        Input bare = input;
        bare.proof = nullptr;
        bare.explanation.reset();
        basis = freedByPool(std::move(bare));
        Loader::announce(request, basis);
        query.shortest = input.lacksDeadline() || (request.shortest && input.jobShop);
    }
    if (!query.shortest) {
        input = varied(std::move(input), request.variation);
        query.question = request.variation.question;
    }
    input.name = fileNames(request).toStdString();
    // A saved run that found no answer leaves nothing to show.
    if (input.explanation && input.explanation->status == Status::Unknown)
        input.explanation.reset();
    const bool proofIgnored = input.proof && !query.shortest && !query.question && !usesProof(query.options);
    const auto documentOf = [&](Reply reply, bool early) {
        Document document{.summary = Loader::summaryOf(reply, early),
                          .saved = reply.saved,
                          .proofIgnored = proofIgnored,
                          .warnings = reply.explanation.warnings,
                          .sources = basis->sources,
                          .basis = basis,
                          .variation = request.variation};
        append(document.warnings, basis->warnings);
        for (std::string& warning : document.warnings)
            warning = withoutFolders(warning, request.paths).toStdString();
        if (query.shortest) {
            Input closed = *basis;
            closed.model = reply.model;
            document.basis = std::make_shared<const Input>(std::move(closed));
        }
        document.model = withAssumed(std::move(reply.model), reply.explanation);
        document.dependencies =
            std::make_shared<const Dependencies>(document.model.declaredDomains(), reply.explanation.steps);
        document.explanation = std::move(reply.explanation);
        return document;
    };
    query.onEarly = [&](Reply early) { onEarly(documentOf(std::move(early), true)); };
    Reply reply = Loader::ask(std::move(input), query, budget);
    budget.check();
    return documentOf(std::move(reply), false);
}

} // namespace proofwalk
