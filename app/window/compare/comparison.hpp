#pragma once

#include "app/window/document/request.hpp"
#include "app/window/jobs/job_runner.hpp"
#include "core/compare/runner.hpp"
#include "core/process/process.hpp"

namespace proofwalk {

/// Whether there is a folder among the paths, or the results of a comparison.
bool isForComparing(const QStringList& paths);
Request requestOf(const ComparedModel& model);

/// Runs methods on the open model or on a folder, and holds the runs as they end. It has no widget.
class Comparison : public QObject {
    Q_OBJECT

public:
    enum class Tone : std::uint8_t { Work, Remark, Failure };

    explicit Comparison(QObject* parent = nullptr);
    ~Comparison() override { stopRuns_.request_stop(); }

    /// For the next run.
    CompareOptions& options() { return options_; }
    /// The request has no paths if nothing is open. The results stay.
    void setOpenModel(const Request& request);
    /// Stops the work, and makes the open model the next to run.
    void turnToOpenModel();
    /// The names of what `run` can take: the open model, then the last folder, as far as there are any.
    QStringList sources() const;
    int source() const { return onFolders_ ? static_cast<int>(sources().size()) - 1 : 0; }
    void chooseSource(int index) { onFolders_ = !folders_.isEmpty() && index == sources().size() - 1; }
    /// Each with whether it is to be run and shown. The list only grows.
    const std::vector<std::pair<Contender, bool>>& contenders() const { return contenders_; }
    void choose(const Contender& contender, bool chosen);

    void run();
    /// Runs the models in these folders and files, or else shows the results in them.
    void open(const QStringList& paths);
    void stop();
    bool busy() const { return jobs_.busy(); }

    const std::vector<ResultRow>& rows() const { return rows_; }
    /// What they are of.
    const QString& subject() const { return subject_; }
    bool isOfOpenModel() const;
    /// Those that are chosen and have rows.
    std::vector<Contender> shownContenders() const;
    /// Emits `picked`, or tells why the run cannot be made again.
    void pick(std::size_t index);
    /// Tells how it went.
    void save(const QString& path, std::string_view bytes);

signals:
    /// In the sources, or in whether it is busy.
    void changed();
    /// In the rows or the contenders, other than by `rowAdded`.
    void resultsChanged();
    void rowAdded();
    /// It replaces the message before, and may be empty.
    void told(const QString& message, proofwalk::Comparison::Tone tone = Tone::Remark);
    /// There is something to show.
    void wanted();
    void picked(const proofwalk::ResultRow& row);

private:
    /// Runs on a worker thread.
    using Finder = std::function<std::vector<ComparedModel>(const Budget&, const JobRunner::Send&)>;

    void start(const QString& subject, const std::optional<Request>& model, const Finder& find);
    void showSaved(std::vector<ResultRow> rows, const QString& subject, const QString& warnings);
    void addRow(const ResultRow& row);
    void tellCount();
    void finish(const QString& message);
    std::vector<Contender> chosenContenders() const;

    CompareOptions options_;
    std::vector<std::pair<Contender, bool>> contenders_;
    Request openModel_;
    QStringList folders_;
    bool onFolders_ = false;
    QString subject_;
    /// Set if the rows are of a model that was open.
    std::optional<Request> compared_;
    std::vector<ResultRow> rows_;
    std::size_t planned_ = 0;
    QString remark_;
    std::optional<TemporaryFolder> scratch_;
    int scratchCount_ = 0;
    std::stop_source stopRuns_;
    /// Last, since its workers read from the scratch folder until they are joined.
    JobRunner jobs_{this};
};

} // namespace proofwalk
