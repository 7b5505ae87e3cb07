#pragma once

#include "app/window/document.hpp"
#include "app/window/examples.hpp"
#include "app/window/job_runner.hpp"

#include <QMainWindow>

class QLabel;
class QMenu;
class QStackedWidget;

namespace proofwalk {

class DocumentTabs;
class ExplanationPage;
class MethodMenu;
class NoticePage;
class NoticeStrip;
class RecentMenu;
class StartPage;

/// Turns what the user opens into jobs, and shows the page that suits their state.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    using Loader = std::function<Document(const Request&, const Budget&, const EarlyDocuments&)>;

    /// `load` runs on worker threads.
    explicit MainWindow(Loader load = loadDocument);

    /// Reads the files together, in place of whatever is open or under way, unless they complete it:
    /// see `pairFiles`.
    void open(const QStringList& paths);

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void closeEvent(QCloseEvent* event) override;

private:
    void addFileMenu();
    QMenu* addExamplesMenu();
    void addMethodMenu();
    void addGoMenu();
    void addViewMenu();
    void addHelpMenu();
    QWidget* makeTopBar(QMenu* examples);
    void chooseFiles();
    /// As `open`, but the files never join those that are open.
    void reopen(const QStringList& paths);
    void askForModel();
    void startJob();
    void cancelJob();
    void closeDocument();
    void forgetAnswers();
    /// Shows an answer, early or final, or only offers it if that would take the reader's place away.
    void receive(const std::shared_ptr<const Document>& document);
    void showDocument(std::shared_ptr<const Document> document);
    void showFailure(const QString& message);
    void showPage(QWidget* page);
    void setSubject(QString subject);
    void enableActions();

    Loader load_;
    std::vector<Example> examples_;
    Request request_;
    /// Answers to the current request; null while there is none.
    std::shared_ptr<const Document> shown_;
    std::shared_ptr<const Document> offered_;
    JobRunner* jobs_;
    QStackedWidget* pages_;
    StartPage* start_;
    NoticePage* notice_;
    DocumentTabs* tabs_;
    ExplanationPage* explanation_;
    MethodMenu* methods_;
    RecentMenu* recent_;
    QLabel* figures_;
    NoticeStrip* offer_;
    NoticeStrip* work_;
    /// Holds back the notice of work, which would only flash by on a small model.
    QTimer noticeDelay_;
    QAction* reload_ = nullptr;
    QAction* close_ = nullptr;
    QAction* cancel_ = nullptr;
    QAction* takeOffer_ = nullptr;
};

} // namespace proofwalk
