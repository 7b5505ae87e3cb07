#pragma once

#include "app/window/document/request.hpp"
#include "core/compare/row.hpp"

// Between what the window opens and what a comparison runs.
namespace proofwalk {

/// Whether there is a folder among the paths, or the results of a comparison.
bool isForComparing(const QStringList& paths);

bool asksForSameModel(const Request& one, const Request& other);
/// Whether some of the model is in no file on disk, so that `comparedModelOf` needs its scratch folder.
bool needsCopies(const Request& request);

/// Runs read their model from disk, so what has no file there is written to `scratch`, a folder that this
/// makes. Throws `OutputError`.
ComparedModel comparedModelOf(const Request& request, const QString& scratch);

Request requestOf(const ComparedModel& model);

} // namespace proofwalk
