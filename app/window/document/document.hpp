#pragma once

#include "app/window/document/request.hpp"
#include "core/explain/dependencies.hpp"

namespace proofwalk {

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

using EarlyDocuments = std::function<void(Document)>;

/// Reads, then explains or checks. It may take long, so call it on a worker thread.
/// `onEarly` is handed each valid answer that the method goes on to better, on the same thread.
/// Throws `InputError` for bad files, a saved explanation that fails its check among them, and
/// `InstanceNeeded`.
Document loadDocument(const Request& request, const Budget& budget, const EarlyDocuments& onEarly);

} // namespace proofwalk
