#pragma once

#include "app/window/examples.hpp"
#include "app/window/job_runner.hpp"

#include <QMainWindow>

class QLabel;
class QStackedWidget;

namespace proofwalk {

class ExplanationPage;
class NoticePage;
class StartPage;

/// Turns what the user opens into jobs, and shows the page that suits their state.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(QWidget* parent = nullptr);

    /// Reads the files together, in place of whatever is open or under way.
    void open(const QStringList& paths);

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void closeEvent(QCloseEvent* event) override;

private:
    void addFileMenu();
    void addExamplesMenu();
    void addMethodMenu();
    void addViewMenu();
    void addHelpMenu();
    void chooseFiles();
    void startJob();
    void cancelJob();
    void closeDocument();
    void showDocument(const std::shared_ptr<const Document>& document);
    void showFailure(const QString& message);
    void showPage(QWidget* page);
    void setSubject(QString subject);
    void enableActions();

    std::vector<Example> examples_;
    Request request_;
    JobRunner* jobs_;
    QStackedWidget* pages_;
    StartPage* start_;
    NoticePage* notice_;
    ExplanationPage* explanation_;
    QLabel* figures_;
    /// Holds back the notice of work, which would only flash by on a small model.
    QTimer noticeDelay_;
    QAction* reload_ = nullptr;
    QAction* close_ = nullptr;
    QAction* cancel_ = nullptr;
};

} // namespace proofwalk
