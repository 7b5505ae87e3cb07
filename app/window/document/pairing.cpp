#include "app/window/document/pairing.hpp"

#include "app/window/document/request.hpp"
#include "core/formats/gzip.hpp"

#include <QFileInfo>

#include <algorithm>

namespace proofwalk {
namespace {

struct Trio {
    QString model;
    QString proof;
    QString literals;
};

/// Nothing if a file is of another kind, or two are of the same.
std::optional<Trio> trioOf(const QStringList& paths) {
    Trio trio;
    for (const QString& path : paths) {
        const FileFormat* format = likelyFormatOf(path);
        if (format == nullptr || (format->role < FileRole::Literals && format->companion != FileRole::Proof))
            return std::nullopt;
        QString& place = format->role == FileRole::Model   ? trio.model
                         : format->role == FileRole::Proof ? trio.proof
                                                           : trio.literals;
        if (!place.isEmpty())
            return std::nullopt;
        place = path;
    }
    return trio;
}

/// NAME.fzn for NAME.drcp or NAME.drcp.gz, whether or not it exists.
QFileInfo modelBeside(const QString& proof) {
    return QFileInfo(unpackedName(QFileInfo(proof).filesystemFilePath()).replace_extension(".fzn"));
}

bool wantsModel(const Trio& open, const QString& model) {
    if (open.proof.isEmpty())
        return false;
    if (open.model.isEmpty() || QFileInfo(open.model) == QFileInfo(model))
        return true;
    // The right model, after a wrong one was given.
    const QFileInfo own = modelBeside(open.proof);
    return own.isFile() ? own == QFileInfo(model) : own.fileName() == QFileInfo(model).fileName();
}

} // namespace

QStringList pairFiles(const QStringList& arrived, const QStringList& open) {
    std::optional<Trio> files = trioOf(arrived);
    if (!files || arrived.isEmpty())
        return arrived;
    const bool openIsBundled = !open.isEmpty() && !isOnDisk(open.front());
    const Trio before = openIsBundled ? Trio() : trioOf(open).value_or(Trio());
    const auto fill = [](QString& place, const QString& path) {
        if (place.isEmpty())
            place = path;
    };
    if (!files->proof.isEmpty()) {
        const QFileInfo own = modelBeside(files->proof);
        fill(files->model, own.isFile() ? own.filePath() : before.model);
        if (before.proof.isEmpty())
            fill(files->literals, before.literals);
    } else if (files->model.isEmpty() || wantsModel(before, files->model)) {
        fill(files->model, before.model);
        fill(files->proof, before.proof);
        fill(files->literals, before.literals);
    }
    QStringList paths{files->model, files->proof, files->literals};
    paths.removeAll(QString());
    return paths;
}

bool includesProof(const QStringList& paths) {
    return std::ranges::any_of(paths, [](const QString& path) { return hasRole(path, FileRole::Proof); });
}

} // namespace proofwalk
