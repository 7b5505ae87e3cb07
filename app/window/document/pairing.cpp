#include "app/window/document/pairing.hpp"

#include "app/window/document/paths.hpp"
#include "core/formats/decode_text.hpp"
#include "core/formats/gzip.hpp"

#include <QFileInfo>
#include <QRegularExpression>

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

/// Without its comments. Empty if it cannot be read, which reading the whole file will report.
QString headOf(const QString& path, const Request& request) {
    constexpr qint64 headBytes = 1 << 18;
    const std::string bytes =
        path == pastedPath() ? request.pasted.left(headBytes).toStdString() : fileHead(path, headBytes);
    try {
        static const QRegularExpression comment(QStringLiteral(R"(%[^\n]*|/\*[\s\S]*?\*/)"));
        return QString::fromStdString(decodeText(bytes, {})).remove(comment);
    } catch (const InputError&) {
        return {};
    }
}

bool isModel(const QString& path, const Request& request) {
    const FileFormat* format = likelyFormatOf(path, request);
    return format != nullptr && format->companion == FileRole::Data && !format->holdsSeveral;
}

QString modelOf(const Request& request) {
    const auto found =
        std::ranges::find_if(request.paths, [&](const QString& path) { return isModel(path, request); });
    return found == request.paths.end() ? QString() : *found;
}

/// The first name that a data file sets; empty for any other text.
QString firstName(const QString& text) {
    static const QRegularExpression setting(
        QStringLiteral(R"re(^\s*(?|(\w+)\s*=[^;]*(?:;|$)|\{\s*"(\w+)"\s*:))re"));
    return setting.match(text).captured(1);
}

bool matches(const QString& text, const char* pattern, const QString& name) {
    return !name.isEmpty() && text.contains(QRegularExpression(QString::fromLatin1(pattern).arg(name)));
}

/// Data can look like a puzzle or like nothing, and then the model must know the name.
bool isDataOf(const QString& modelText, const QString& path, const Request& request) {
    if (const FileFormat* format = likelyFormatOf(path, request); format != nullptr && !format->holdsSeveral)
        return format->role == FileRole::Data;
    return matches(modelText, R"(\b%1\b)", firstName(headOf(path, request)));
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

Request pairData(Request arrived, const Request& open) {
    const QString newModel = modelOf(arrived);
    const QString oldModel = modelOf(open);
    if (newModel.isEmpty() ? oldModel.isEmpty()
                           : arrived.paths.size() > 1 || !(oldModel.isEmpty() || oldModel == newModel))
        return arrived;
    const QString modelText = newModel.isEmpty() ? headOf(oldModel, open) : headOf(newModel, arrived);
    QStringList newNames;
    for (const QString& path : newModel.isEmpty() ? arrived.paths : QStringList()) {
        if (!isDataOf(modelText, path, arrived))
            return arrived;
        newNames << firstName(headOf(path, arrived));
    }
    QStringList kept;
    for (const QString& path : open.paths) {
        const QString text = headOf(path, open);
        const auto sets = [&](const QString& name) { return matches(text, R"(\b%1(\s*=|"\s*:))", name); };
        if (!arrived.paths.contains(path) &&
            (path == oldModel || (isDataOf(modelText, path, open) && std::ranges::none_of(newNames, sets))))
            kept << path;
    }
    if (kept.contains(pastedPath()))
        arrived.pasted = open.pasted;
    arrived.paths = newModel.isEmpty() ? kept + arrived.paths : arrived.paths + kept;
    return arrived;
}

bool includesMiniZinc(const Request& request) {
    return !modelOf(request).isEmpty();
}

} // namespace proofwalk
