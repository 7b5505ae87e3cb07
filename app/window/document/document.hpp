#pragma once

#include "app/window/document/variation.hpp"
#include "core/explain/dependencies.hpp"
#include "core/explain/explain.hpp"
#include "core/formats/input.hpp"

#include <QStringList>

namespace proofwalk {

enum class Prover : std::uint8_t { BuiltIn, Pumpkin };

/// Stand in a request's paths for what has no file. Like those of bundled files, they begin with a colon.
QString pastedPath();
QString typedPath();

/// What the user asked to see.
struct Request {
    /// Files on disk, or bundled ones, which begin with a colon.
    QStringList paths;
    ExplainOptions options;
    /// Explain the model afresh even if a saved explanation comes with it.
    bool ignoreSaved = false;
    /// Counts only for a proof method, and only if the files hold no proof.
    Prover prover = Prover::BuiltIn;
    /// The content of `pastedPath()`.
    QByteArray pasted;
    ReadOptions reading;
    /// Typed or edited. It is explained in place of the files.
    std::optional<Sudoku> grid;
    /// Is handed what the files hold, less any proof or explanation, before it is explained or asked about.
    std::function<void(std::shared_ptr<const Input>)> onRead;
    /// Find the shortest schedule of a job shop, though it has a deadline.
    bool shortest = false;
    Variation variation;
    /// If set, the variation is of this, and no file is read.
    std::shared_ptr<const Input> basis;
};

/// The file holds several instances, and the request names none.
struct InstanceNeeded : std::exception {};

/// A model with its answer, in words and checked. It is never changed once made, so views can share it.
struct Document {
    /// With the constraints that the explanation assumed.
    Model model;
    Explanation explanation;
    std::string summary;
    /// The explanation was read from a file, not computed.
    bool saved = false;
    /// The files hold a proof that the method did not look at.
    bool proofIgnored = false;
    /// Of reading and of explaining, each ready to show.
    std::vector<std::string> warnings;
    /// Between the steps of the explanation.
    std::shared_ptr<const Dependencies> dependencies;
    std::vector<SourceFile> sources;
    /// The model as it was read. That of a job shop without a deadline has the one that was found for it.
    std::shared_ptr<const Input> basis;
    /// What turns that into `model`.
    Variation variation;

    /// Without the assumed constraints.
    Model modelAlone() const;
    /// False for a constraint that a question added.
    bool isUsers(ConstraintId id) const {
        const std::size_t added =
            explanation.assumed.size() + (variation.optimum && basis->model.objective ? 1 : 0);
        return id + added < model.constraints.size();
    }
};

/// Whichever thread lets go of the document last, a pool thread frees it: a large proof takes a while.
std::shared_ptr<const Document> share(Document document);

bool usesProof(const ExplainOptions& options);

using EarlyDocuments = std::function<void(Document)>;

/// Reads, then explains or checks. It may take long, so call it on a worker thread.
/// `onEarly` is handed each valid answer that the method goes on to better, on the same thread.
/// Throws `InputError` for bad files, a saved explanation that fails its check among them, and
/// `InstanceNeeded`.
Document loadDocument(const Request& request, const Budget& budget, const EarlyDocuments& onEarly);

/// Names files without their folders, which would crowd out the cause.
QString withoutFolders(const std::string& message, const QStringList& paths);
/// The line of the file that the error names, after its number. Empty if there is none to show.
QString faultyLine(const InputError& error, const Request& request);

/// The names of the files, without their folders.
QString fileNames(const Request& request);
/// The same, and whether their grid was edited.
QString subjectOf(const Request& request);

} // namespace proofwalk
