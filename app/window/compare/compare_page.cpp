#include "app/window/compare/compare_page.hpp"

#include "app/window/compare/compare_files.hpp"
#include "app/window/compare/compare_methods.hpp"
#include "app/window/jobs/notice_strip.hpp"
#include "core/compare/csv.hpp"
#include "core/compare/listing.hpp"
#include "core/formats/output.hpp"
#include "widgets/compare/compare_plots.hpp"
#include "widgets/compare/compare_table.hpp"
#include "widgets/compare/plot_view.hpp"

#include <QComboBox>
#include <QFileInfo>
#include <QKeyEvent>
#include <QLabel>
#include <QSpinBox>
#include <QStackedWidget>

#include <algorithm>

namespace proofwalk {

ComparePage::~ComparePage() {
    stopRuns_.request_stop();
    // The workers may still read from the scratch folder.
    delete jobs_;
}

void ComparePage::setOpenModel(const Request& request) {
    openModel_ = request;
    listSources(source_->currentData().toBool());
}

void ComparePage::turnToOpenModel() {
    stop();
    listSources(false);
}

void ComparePage::listSources(bool preferFolder) {
    source_->clear();
    if (!openModel_.paths.isEmpty())
        source_->addItem(subjectOf(openModel_), false);
    if (!folders_.isEmpty())
        source_->addItem(fileNames({folders_}), true);
    source_->setCurrentIndex(preferFolder ? source_->count() - 1 : 0);
    enableActions();
}

void ComparePage::run() {
    if (source_->currentData().toBool()) {
        open(folders_);
        return;
    }
    QString scratch;
    try {
        if (needsCopies(openModel_)) {
            const TemporaryFolder& folder = scratch_ ? *scratch_ : scratch_.emplace();
            scratch = QFile::decodeName((folder.path() / std::to_string(++scratchCount_)).c_str());
        }
    } catch (const std::system_error& error) {
        finish(tr("Not compared: %1").arg(QString::fromUtf8(error.what())));
        emit wanted();
        return;
    }
    start(subjectOf(openModel_), openModel_,
          [request = openModel_, scratch](const Budget&, const JobRunner::Send&) {
              return std::vector{comparedModelOf(request, scratch)};
          });
}

void ComparePage::open(const QStringList& paths) {
    if (paths.isEmpty())
        return;
    const QString subject = fileNames({paths});
    start(subject, std::nullopt, [this, paths, subject](const Budget& budget, const JobRunner::Send& send) {
        std::vector<std::string> names;
        names.reserve(static_cast<std::size_t>(paths.size()));
        for (const QString& path : paths)
            names.push_back(QFile::encodeName(path).toStdString());
        const Listing listing = listModels(names, budget);
        if (listing.results.empty() && listing.models.empty()) {
            send([this, subject] { finish(tr("There are no models and no results in %1.").arg(subject)); });
        } else if (listing.results.empty()) {
            send([this, paths, skipped = listing.skipped.size()] {
                folders_ = paths;
                remark_ = skipped == 0 ? QString() : tr("Files passed over as no models: %L1.").arg(skipped);
                listSources(true);
            });
            return listing.models;
        } else {
            std::vector<InputFile> files;
            files.reserve(listing.results.size());
            for (const std::string& path : listing.results)
                files.push_back(loadFile(path));
            Results results = readResultsCsv(files);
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

void ComparePage::start(const QString& subject, const std::optional<Request>& model, const Finder& find) {
    const CompareOptions options{timeLimit_->value(), static_cast<std::size_t>(workers_->value()), program_};
    stopRuns_.request_stop();
    stopRuns_ = {};
    jobs_->start([this, subject, model, find, options, stop = stopRuns_.get_token(),
                  contenders = methods_->chosen()](const Budget& budget,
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
                refresh();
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
    strip_->setTint(Role::Used);
    strip_->showWork(tr("Reading %1").arg(subject));
    enableActions();
    emit wanted();
}

void ComparePage::showSaved(std::vector<ResultRow> rows, const QString& subject, const QString& warnings) {
    if (rows.empty()) {
        finish(tr("There are no runs in %1. %2").arg(subject, warnings));
        return;
    }
    rows_ = std::move(rows);
    subject_ = subject;
    compared_.reset();
    methods_->include(contendersOf(rows_));
    finish(warnings);
}

void ComparePage::addRow(const ResultRow& row) {
    rows_.push_back(row);
    if (row.outcome == RunOutcome::Error && !remark_.contains(tr("A run failed"))) {
        const QString cause = withoutFolders(row.message, requestOf(row.model).paths).simplified();
        remark_ = tr("%1 A run failed: %2").arg(remark_, cause).trimmed();
    }
    if (!refreshDelay_.isActive())
        refreshDelay_.start();
}

void ComparePage::stop() {
    if (jobs_->busy())
        finish(planned_ == 0 ? tr("Stopped.")
                             : tr("Stopped after %L1 of %L2 runs.").arg(rows_.size()).arg(planned_));
}

void ComparePage::finish(const QString& message) {
    stopRuns_.request_stop();
    jobs_->cancel();
    tell(message);
    refresh();
}

void ComparePage::tell(const QString& message) {
    strip_->setTint(Role::Derived);
    if (message.isEmpty())
        strip_->hide();
    else
        strip_->showMessage(message, jobs_->busy() ? tr("Cancel") : tr("Dismiss"));
}

std::vector<Contender> ComparePage::shownContenders() const {
    std::vector<Contender> shown = contendersOf(rows_);
    std::erase_if(shown, [chosen = methods_->chosen()](const Contender& contender) {
        return std::ranges::find(chosen, contender) == chosen.end();
    });
    return shown;
}

void ComparePage::refresh() {
    refreshDelay_.stop();
    const Stopwatch watch;
    if (jobs_->busy() && planned_ > 0) {
        strip_->setTint(Role::Used);
        strip_->showWork(tr("%L1 of %L2 runs have ended").arg(rows_.size()).arg(planned_));
    }
    const std::vector<Contender> shown = shownContenders();
    PlotSet set = comparisonPlots(rows_, shown);
    if (const int only = plotChoice_->currentIndex(); only > 0)
        set.plots = {set.plots[static_cast<std::size_t>(only) - 1]};
    plots_->setPlots(std::move(set));
    const Summary summary = summarise(rows_, shown);
    means_->setSummary(summary);
    medians_->setSummary(summary);
    const QString basis =
        summary.common == 0
            ? tr("No instance has been finished by every chosen method. Untick the slowest under Methods.")
            : tr("Over the %L1 of %L2 instances that every chosen method finished.")
                  .arg(summary.common)
                  .arg(summary.instances);
    basis_->setText(fontMetrics().elidedText(subject_, Qt::ElideMiddle, 340) + u'\n' + basis);
    body_->setCurrentIndex(rows_.empty() && !jobs_->busy() ? 0 : 1);
    enableActions();
    // However many points there are, drawing leaves the window most of its time.
    refreshDelay_.setInterval(std::max(200, static_cast<int>(watch.seconds() * 5000)));
}

void ComparePage::enableActions() {
    run_->setEnabled(source_->currentIndex() >= 0);
    stop_->setEnabled(jobs_->busy());
    for (QAction* action : exports_->actions())
        action->setEnabled(!rows_.empty());
}

void ComparePage::exportTo(const QString& path) {
    const QFileInfo file(path);
    const QString extension = file.suffix().toLower();
    const std::optional<PlotFormat> format = plotFormatOf(extension);
    if (!format && extension != u"csv") {
        tell(tr("Cannot export %1: the name must end in .png, .svg, .pdf or .csv.").arg(file.fileName()));
        return;
    }
    try {
        if (refreshDelay_.isActive())
            refresh();
        saveFile(QFile::encodeName(path).toStdString(),
                 format ? plotFile(plots_->plots(), *format, Theme::light()).toStdString()
                        : writeResultsCsv(rows_));
        tell(tr("Saved %1.").arg(file.fileName()));
    } catch (const OutputError& error) {
        tell(tr("Not saved: %1").arg(QString::fromUtf8(error.what())));
        strip_->setTint(Role::Conflict);
    }
}

void ComparePage::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape)
        stop();
    else
        QWidget::keyPressEvent(event);
}

} // namespace proofwalk
