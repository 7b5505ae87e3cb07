#include "app/window/compare/compare_files.hpp"

#include "app/window/document/paths.hpp"
#include "core/compare/csv.hpp"
#include "core/formats/model_json.hpp"
#include "core/formats/output.hpp"

#include <QDir>
#include <QFile>
#include <QFileInfo>

#include <algorithm>

namespace proofwalk {

bool isForComparing(const QStringList& paths) {
    return std::ranges::any_of(paths, [](const QString& path) {
        // A job shop can be a CSV too, so the name does not tell.
        return isOnDisk(path) && (QFileInfo(path).isDir() || looksLikeResultsCsv(fileHead(path, 4096)));
    });
}

bool asksForSameModel(const Request& one, const Request& other) {
    return one.paths == other.paths && one.pasted == other.pasted && one.grid == other.grid &&
           one.reading.instance == other.reading.instance && one.reading.deadline == other.reading.deadline;
}

bool needsCopies(const Request& request) {
    return request.grid || !std::ranges::all_of(request.paths, isOnDisk);
}

ComparedModel comparedModelOf(const Request& request, const QString& scratch) {
    ComparedModel model{subjectOf(request).toStdString()};
    const auto addCopy = [&](const QString& name, std::string_view bytes) {
        QDir().mkpath(scratch);
        model.files.push_back(QFile::encodeName(QDir(scratch).filePath(name)).toStdString());
        saveFile(model.files.back(), bytes);
    };
    if (request.grid) {
        addCopy(QStringLiteral("sudoku.json"), writeModelJson(sudokuModel(*request.grid, model.name)));
        return model;
    }
    for (const QString& path : request.paths) {
        const QFileInfo info(path);
        if (isOnDisk(path))
            model.files.push_back(QFile::encodeName(info.absoluteFilePath()).toStdString());
        else
            addCopy(info.fileName(), fileOf(path, request).bytes);
    }
    model.pick = request.reading.instance;
    model.deadline = request.reading.deadline;
    if (!model.pick.empty())
        model.name += '#' + model.pick;
    return model;
}

Request requestOf(const ComparedModel& model) {
    Request request;
    for (const std::string& file : model.files)
        request.paths << QFile::decodeName(file.c_str());
    request.reading.instance = model.pick;
    request.reading.deadline = model.deadline;
    return request;
}

} // namespace proofwalk
