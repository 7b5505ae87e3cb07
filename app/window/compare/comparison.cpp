#include "app/window/compare/comparison.hpp"

#include "core/base/sorted.hpp"
#include "core/compare/csv.hpp"
#include "core/compare/listing.hpp"
#include "core/compare/summary.hpp"
#include "core/formats/model_json.hpp"
#include "core/formats/output.hpp"

#include <QDir>

#include <algorithm>

namespace proofwalk {
namespace {

/// Runs read their model from disk, so what has no file there is written to `scratch`, a folder that this
/// makes. Throws `OutputError`.
ComparedModel comparedModelOf(const Request& request, const QString& scratch) {
    ComparedModel model{subjectOf(request).toStdString()};
    const auto addCopy = [&](const QString& name, std::string_view bytes) {
        QDir().mkpath(scratch);
        saveFile(model.files.emplace_back(nativePath(QDir(scratch).filePath(name))), bytes);
    };
    if (request.grid) {
        addCopy(QStringLiteral("sudoku.json"), writeModelJson(sudokuModel(*request.grid, model.name)));
        return model;
    }
    for (const QString& path : request.paths) {
        const QFileInfo info(path);
        if (isOnDisk(path))
            model.files.push_back(nativePath(info.absoluteFilePath()));
        else
            addCopy(info.fileName(), fileOf(path, request).bytes);
    }
    model.pick = request.reading.instance;
    model.deadline = request.reading.deadline;
    if (!model.pick.empty())
        model.name += '#' + model.pick;
    return model;
}

} // namespace

bool isForComparing(const QStringList& paths) {
    return std::ranges::any_of(paths, [](const QString& path) {
        // A job shop can be a CSV too, so the name does not tell.
        return isOnDisk(path) && (QFileInfo(path).isDir() || hasRole(path, FileRole::Results));
    });
}

Request requestOf(const ComparedModel& model) {
    Request request{.reading = {.instance = model.pick, .deadline = model.deadline}};
    for (const std::string& file : model.files)
        request.paths << QFile::decodeName(file.c_str());
    return request;
}

Comparison::Comparison(QObject* parent) : QObject(parent) {
    for (const MethodInfo& method : methods())
        choose({std::string(method.name)}, true);
    for (const std::size_t size : {2, 3, 5, 8})
        choose({"concise", size}, size <= 3);
    connect(&jobs_, &JobRunner::failed, this, &Comparison::finish);
}

void Comparison::setOpenModel(const Request& request) {
    // With no model open, the folder was the only choice.
    onFolders_ = onFolders_ || (openModel_.paths.isEmpty() && !folders_.isEmpty());
    openModel_ = request;
    emit changed();
}

void Comparison::turnToOpenModel() {
    stop();
    onFolders_ = false;
    emit changed();
}

QStringList Comparison::sources() const {
    QStringList names;
    if (!openModel_.paths.isEmpty())
        names << subjectOf(openModel_);
    if (!folders_.isEmpty())
        names << fileNames({folders_});
    return names;
}

void Comparison::choose(const Contender& contender, bool chosen) {
    const auto known = std::ranges::find(contenders_, contender, &std::pair<Contender, bool>::first);
    (known == contenders_.end() ? contenders_.emplace_back(contender, chosen) : *known).second = chosen;
    emit resultsChanged();
}

std::vector<Contender> Comparison::chosenContenders() const {
    std::vector<Contender> ticked;
    for (const auto& [contender, chosen] : contenders_) {
        if (chosen)
            ticked.push_back(contender);
    }
    return ticked;
}

std::vector<Contender> Comparison::shownContenders() const {
    std::vector<Contender> shown = contendersOf(rows_);
    std::erase_if(shown, [this](const Contender& one) {
        return std::ranges::count(contenders_, std::pair(one, true)) == 0;
    });
    return shown;
}

void Comparison::run() {
    if (onFolders_ || openModel_.paths.isEmpty())
        return open(folders_);
    QString scratch;
    try {
        if (openModel_.grid || !std::ranges::all_of(openModel_.paths, isOnDisk)) {
            const TemporaryFolder& folder = scratch_ ? *scratch_ : scratch_.emplace();
            scratch = QFile::decodeName((folder.path() / std::to_string(++scratchCount_)).c_str());
        }
    } catch (const std::system_error& error) {
        finish(tr("Not compared: %1").arg(QString::fromUtf8(error.what())));
        return emit wanted();
    }
    start(subjectOf(openModel_), openModel_,
          [request = openModel_, scratch](const Budget&, const JobRunner::Send&) {
              return std::vector{comparedModelOf(request, scratch)};
          });
}

void Comparison::open(const QStringList& paths) {
    if (paths.isEmpty())
        return;
    const QString subject = fileNames({paths});
    start(subject, std::nullopt, [this, paths, subject](const Budget& budget, const JobRunner::Send& send) {
        const Listing listing = listModels(transformed(paths, nativePath), budget);
        if (listing.results.empty() && listing.models.empty()) {
            send([this, subject] { finish(tr("There are no models and no results in %1.").arg(subject)); });
        } else if (listing.results.empty()) {
            send([this, paths, skipped = listing.skipped.size()] {
                folders_ = paths;
                onFolders_ = true;
                remark_ = skipped == 0 ? QString() : tr("Files passed over as no models: %L1.").arg(skipped);
                emit changed();
            });
            return listing.models;
        } else {
            Results results = readResultsCsv(transformed(listing.results, loadFile));
            QStringList warnings;
            for (const std::string& warning : results.warnings)
                warnings << withoutFolders(warning, paths);
            if (!listing.models.empty())
                warnings << tr("The models that came with the results were not run.");
            send([this, rows = std::move(results.rows), subject, warnings] {
                showSaved(rows, subject, warnings.join(u' '));
            });
        }
        return std::vector<ComparedModel>();
    });
}

void Comparison::start(const QString& subject, const std::optional<Request>& model, const Finder& find) {
    std::exchange(stopRuns_, {}).request_stop();
    jobs_.start([this, subject, model, find, options = options_, stop = stopRuns_.get_token(),
                 contenders = chosenContenders()](const Budget& budget,
                                                  const JobRunner::Send& send) -> JobRunner::Delivery {
        try {
            const std::vector<ResultRow> plan = planRuns(find(budget, send), contenders);
            if (plan.empty())
                return [this] { finish(tr("Tick at least one method under Methods.")); };
            // Only now, so that a drop of something unreadable costs no results.
            send([this, subject, model, count = plan.size()] {
                subject_ = subject;
                compared_ = model;
                planned_ = count;
                rows_.clear();
                tellCount();
                emit resultsChanged();
            });
            runComparison(
                plan, options, [&](const ResultRow& row) { send([this, row] { addRow(row); }); }, stop);
        } catch (const std::runtime_error& error) {
            return [this, cause = QString::fromUtf8(error.what())] { finish(cause); };
        }
        return [this] { finish(remark_); };
    });
    planned_ = 0;
    remark_.clear();
    emit told(tr("Reading %1").arg(subject), Tone::Work);
    emit changed();
    emit wanted();
}

void Comparison::showSaved(std::vector<ResultRow> rows, const QString& subject, const QString& warnings) {
    if (rows.empty())
        return finish(tr("There are no runs in %1. %2").arg(subject, warnings));
    {
        // The plots are drawn once, at the end.
        const QSignalBlocker quiet(this);
        for (const Contender& contender : contendersOf(rows))
            choose(contender, true);
    }
    rows_ = std::move(rows);
    subject_ = subject;
    compared_.reset();
    finish(warnings);
}

void Comparison::addRow(const ResultRow& row) {
    rows_.push_back(row);
    if (row.outcome == RunOutcome::Error && !remark_.contains(tr("A run failed"))) {
        const QString cause = withoutFolders(row.message, requestOf(row.model).paths).simplified();
        remark_ = tr("%1 A run failed: %2").arg(remark_, cause).trimmed();
    }
    tellCount();
    emit rowAdded();
}

void Comparison::tellCount() {
    emit told(tr("%L1 of %L2 runs have ended").arg(rows_.size()).arg(planned_), Tone::Work);
}

void Comparison::stop() {
    if (busy())
        finish(planned_ == 0 ? tr("Stopped.")
                             : tr("Stopped after %L1 of %L2 runs.").arg(rows_.size()).arg(planned_));
}

void Comparison::finish(const QString& message) {
    stopRuns_.request_stop();
    jobs_.cancel();
    emit told(message);
    emit changed();
    emit resultsChanged();
}

bool Comparison::isOfOpenModel() const {
    const auto key = [](const Request& of) {
        return std::tie(of.paths, of.pasted, of.grid, of.reading.instance, of.reading.deadline);
    };
    return compared_ && key(*compared_) == key(openModel_);
}

void Comparison::pick(std::size_t index) {
    const ResultRow row = rows_.at(index);
    if (row.model.files.empty())
        emit told(
            tr("The results do not say which file holds %1.").arg(QString::fromStdString(row.model.name)));
    else if (std::ranges::count(methods(), row.contender.method, &MethodInfo::name) == 0)
        emit told(tr("There is no method called %1.").arg(QString::fromStdString(row.contender.method)));
    else
        emit picked(row);
}

void Comparison::save(const QString& path, std::string_view bytes) {
    try {
        saveFile(nativePath(path), bytes);
        emit told(tr("Saved %1.").arg(QFileInfo(path).fileName()));
    } catch (const OutputError& error) {
        emit told(tr("Not saved: %1").arg(QString::fromUtf8(error.what())), Tone::Failure);
    }
}

} // namespace proofwalk
