#pragma once

#include "app/window/document/request.hpp"
#include "app/window/jobs/job_runner.hpp"
#include "core/compare/runner.hpp"
#include "core/process/process.hpp"

#include <QWidget>

#include <stop_token>

class QComboBox;
class QDoubleSpinBox;
class QLabel;
class QMenu;
class QSpinBox;
class QStackedWidget;

namespace proofwalk {

class CompareMethods;
class CompareTable;
class NoticeStrip;
class PlotView;

/// Runs methods on the open model or on a folder, and plots the runs as they end.
class ComparePage : public QWidget {
    Q_OBJECT

public:
    explicit ComparePage(QWidget* parent = nullptr);
    ~ComparePage() override;

    /// See `CompareOptions::program`.
    void setProgram(std::filesystem::path program) { program_ = std::move(program); }
    /// The request has no paths if nothing is open. The results stay.
    void setOpenModel(const Request& request);
    /// Stops the work, and makes the open model the next to run.
    void turnToOpenModel();
    /// Runs the models in these folders and files, or else shows the results in them.
    void open(const QStringList& paths);
    void stop();
    /// The extension gives the format. The page tells how it went.
    void exportTo(const QString& path);

    const std::vector<ResultRow>& rows() const { return rows_; }
    QMenu* menu() const { return menu_; }

signals:
    /// The page has something to show, and may not be in sight.
    void wanted();
    /// `ofOpenModel` if the row's model is the open one.
    void explanationRequested(const proofwalk::ResultRow& row, bool ofOpenModel);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// Runs on a worker thread.
    using Finder = std::function<std::vector<ComparedModel>(const Budget&, const JobRunner::Send&)>;

    void makeMenu();
    QWidget* makeBar();
    QWidget* makeResults();
    void listSources(bool preferFolder);
    void run();
    void start(const QString& subject, const std::optional<Request>& model, const Finder& find);
    void showSaved(std::vector<ResultRow> rows, const QString& subject, const QString& warnings);
    void addRow(const ResultRow& row);
    void finish(const QString& message);
    void tell(const QString& message);
    std::vector<Contender> shownContenders() const;
    void refresh();
    void enableActions();
    void askToExport(const QString& extension);

    std::filesystem::path program_;
    Request openModel_;
    QStringList folders_;
    /// What the rows are of; the request only if that was the open model.
    QString subject_;
    std::optional<Request> compared_;
    std::vector<ResultRow> rows_;
    std::size_t planned_ = 0;
    QString remark_;
    std::optional<TemporaryFolder> scratch_;
    int scratchCount_ = 0;
    std::stop_source stopRuns_;
    /// Rows can arrive far faster than plots are drawn.
    QTimer refreshDelay_;

    JobRunner* jobs_;
    CompareMethods* methods_;
    NoticeStrip* strip_;
    QMenu* menu_ = nullptr;
    QMenu* exports_ = nullptr;
    QAction* run_ = nullptr;
    QAction* stop_ = nullptr;
    QAction* chooseFolder_ = nullptr;
    QAction* chooseResults_ = nullptr;
    QComboBox* source_ = nullptr;
    QDoubleSpinBox* timeLimit_ = nullptr;
    QSpinBox* workers_ = nullptr;
    QComboBox* plotChoice_ = nullptr;
    QStackedWidget* body_ = nullptr;
    PlotView* plots_ = nullptr;
    QLabel* basis_ = nullptr;
    CompareTable* means_ = nullptr;
    CompareTable* medians_ = nullptr;
};

} // namespace proofwalk
