#pragma once

#include "app/window/document/document.hpp"
#include "app/window/document/examples.hpp"
#include "app/window/jobs/job_runner.hpp"

#include <QMainWindow>

class QLabel;
class QMenu;
class QStackedWidget;

namespace proofwalk {

class DocumentTabs;
class DeadlinePage;
class ExplanationPage;
class Exporter;
class FileWatch;
class InstancePage;
class MethodMenu;
class NoticePage;
class NoticeStrip;
class QuestionPage;
class RecentMenu;
class StartPage;
class SudokuPage;

/// Turns what the user opens into jobs, and shows the page that suits their state.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    using Loader = std::function<Document(const Request&, const Budget&, const EarlyDocuments&)>;

    /// `load` runs on worker threads.
    explicit MainWindow(Loader load = loadDocument);

    /// Reads the files together, in place of whatever is open or under way, unless they complete it:
    /// see `pairFiles` and `pairData`.
    void open(const QStringList& paths);
    /// Puts unsaved digits in a new file among the user's data, and that among the recent files. Returns a
    /// line on where they went, which is empty if there are none.
    QString rescueGrid();

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void closeEvent(QCloseEvent* event) override;

private:
    void addFileMenu();
    void addEditMenu();
    QMenu* addExamplesMenu();
    void addExportActions(QMenu* menu);
    void addAskMenu();
    void addTeachMenu();
    void addMethodMenu();
    void addCompareMenu();
    void addGoMenu();
    void addViewMenu();
    void addHelpMenu();
    QWidget* makeTopBar(QMenu* examples);
    void chooseFiles();
    /// As `open`, but the files never join those that are open.
    void reopen(const QStringList& paths);
    void take(Request arrived, bool mayJoin);
    void paste();
    void reload();
    void forgetInput();
    void receiveInput(std::shared_ptr<const Input> input);

    void connectQuestions();
    void ask(QuestionPage* page);
    bool isAsking() const;
    void askForModel();
    void askForInstance();
    void askForDeadline();

    void newSudoku();
    void editGrid();
    /// Undoes or redoes. Outside the editor, that explains the grid again.
    void stepThroughEdits(bool forwards);
    /// Nothing while the grid is as its file has it.
    std::optional<Sudoku> editedGrid() const;
    void dropGrid();
    bool hasUnsavedGrid() const;
    /// Offers to save what would be lost. False if the user would rather stay.
    bool mayDropGrid();
    bool saveModel(const Changes& changes);

    void connectVariations();
    void change(const Changes& changes);
    void vary(Variation next);
    /// The answer that is remembered for it, else a new one.
    void showVariation();
    void describeVariation();
    void forgetVariations();

    void teach(bool quiz);
    void beginAwaitedLesson();

    /// Runs on a worker thread.
    JobRunner::Delivery deliveryOfError(const InputError& error, const Request& request);
    /// As `runJob`, once the method or the files have changed.
    void startJob();
    void runJob();
    void cancelJob();
    void closeDocument();
    void forgetAnswers();
    /// Shows an answer, early or final, or only offers it if that would take the reader's place away.
    void receive(const std::shared_ptr<const Document>& document);
    void showDocument(std::shared_ptr<const Document> document);
    void showFailure(const QString& message);
    void showPage(QWidget* page);
    void setSubject(QString subject);
    /// As `showPage`, unless the user is answering a question.
    void showAnswerPage(QWidget* page);
    void enableActions();
    void enableInputActions();

    Loader load_;
    std::vector<Example> examples_;
    Request request_;
    /// What the files held when they were last read; null before that.
    std::shared_ptr<const Input> input_;
    VariationHistory variations_;
    /// What they are variations of; null until the first is made.
    std::shared_ptr<const Input> basis_;
    /// A lesson waits for its steps; true for a quiz.
    std::optional<bool> awaitedLesson_;
    Sudoku savedGrid_;
    /// An answer, or a notice of the work on one, lies behind any question.
    bool hasAnswerPage_ = false;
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
    NoticeStrip* changed_;
    NoticeStrip* varied_;
    Exporter* exporter_;
    InstancePage* instances_;
    DeadlinePage* deadline_;
    SudokuPage* sudoku_;
    FileWatch* watch_;
    /// Holds back the notice of work, which would only flash by on a small model.
    QTimer noticeDelay_;
    QAction* reload_ = nullptr;
    QAction* close_ = nullptr;
    QAction* cancel_ = nullptr;
    QAction* takeOffer_ = nullptr;
    QAction* save_ = nullptr;
    QAction* undo_ = nullptr;
    QAction* redo_ = nullptr;
    QAction* editGrid_ = nullptr;
    QAction* chooseInstance_ = nullptr;
    QAction* changeDeadline_ = nullptr;
    QAction* restore_ = nullptr;
    QList<QAction*> exports_;
    QList<QAction*> lessons_;
};

} // namespace proofwalk
