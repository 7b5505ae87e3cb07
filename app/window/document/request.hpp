#pragma once

#include "app/window/document/paths.hpp"
#include "app/window/document/variation.hpp"
#include "core/answer/answer.hpp"
#include "core/formats/format.hpp"

namespace proofwalk {

/// What the user asked to see.
struct Request {
    QStringList paths;
    ExplainOptions options;
    /// Explain the model afresh even if a saved explanation comes with it. Another deadline needs this.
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

/// One of the request's files, be it on disk, bundled or pasted. Throws `InputError`.
InputFile fileOf(const QString& path, const Request& request);
/// What its name and head suggest, which is quick enough for the GUI thread. Null for no format.
const FileFormat* likelyFormatOf(const QString& path, const Request& request = {});
bool hasRole(const QString& path, FileRole role);
/// The line of the file that the error names, after its number. Empty if there is none to show.
QString faultyLine(const InputError& error, const Request& request);

/// The names of the files, without their folders.
QString fileNames(const Request& request);
/// The same, and whether their grid was edited.
QString subjectOf(const Request& request);

} // namespace proofwalk
