#include "app/window/main_window.hpp"

#include "app/window/document/answer_text.hpp"
#include "app/window/document/exporter.hpp"
#include "app/window/document/file_dialogs.hpp"
#include "app/window/document_tabs.hpp"
#include "app/window/explanation/explanation_page.hpp"
#include "app/window/layout.hpp"
#include "app/window/lesson/lesson_window.hpp"
#include "app/window/pages/deadline_page.hpp"
#include "app/window/pages/instance_page.hpp"
#include "app/window/pages/notice_page.hpp"
#include "app/window/pages/start_page.hpp"
#include "app/window/pages/sudoku_page.hpp"
#include "app/window/recent_menu.hpp"
#include "core/formats/output.hpp"
#include "widgets/pictures/picture_view.hpp"
#include "widgets/plain_text.hpp"

#include <QApplication>
#include <QClipboard>
#include <QCloseEvent>
#include <QLabel>
#include <QMimeData>
#include <QScreen>
#include <QStackedWidget>
#include <QStatusBar>

namespace proofwalk {
namespace {

/// Files, else text. It has no paths if there is neither.
Request requestIn(const QMimeData* data) {
    Request request;
    if (data == nullptr)
        return request;
    for (const QUrl& url : data->urls()) {
        if (url.isLocalFile())
            request.paths << url.toLocalFile();
    }
    if (!data->hasUrls() && !data->text().trimmed().isEmpty()) {
        request.paths << pastedPath();
        request.pasted = data->text().toUtf8();
    }
    return request;
}

/// Accepts the event if the request that it returns has paths.
Request acceptedFrom(QDropEvent& event) {
    Request arrived = requestIn(event.mimeData());
    if (!arrived.paths.isEmpty()) {
        // Accepting a proposed move would tell the file manager to delete the file.
        event.setDropAction(Qt::CopyAction);
        event.accept();
    }
    return arrived;
}

} // namespace

MainWindow::MainWindow(Session::Loader load)
    : session_(new Session(std::move(load), std::bind_front(&MainWindow::mayLoseDigits, this), this)),
      tabs_(new DocumentTabs(*session_, this)), sudoku_(new SudokuPage(*session_, this)),
      recent_(new RecentMenu(*session_, this)), exporter_(new Exporter(this)) {
    setWindowIcon(QIcon(QStringLiteral(":/icons/proofwalk.svg")));
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    QWidget* pages = makePages();
    setCentralWidget(new QWidget(this));
    stackIn(centralWidget(), QList{addCommands()} + makeStrips() + QList<QWidget*>{exporter_, pages}, pages);
    fillStatusBar();
    connect(session_, &Session::lessonReady, this, &MainWindow::openLesson);
    connect(session_, &Session::changed, this, [this] {
        // Qt takes a single "[*]" for the place of its modified mark.
        const QString subject = subjectOf(session_->request()).replace("[*]", "[*][*]");
        setWindowTitle(subject.isEmpty() ? tr("Proofwalk") : tr("%1 - Proofwalk").arg(subject));
    });
    session_->close();
    resize(QSize(1280, 800).boundedTo(screen()->availableSize()));
    restoreLayout(*this);
}

QWidget* MainWindow::makePages() {
    auto* start = new StartPage(*session_, this);
    start->setRecent(RecentMenu::entries());
    connect(recent_, &RecentMenu::changed, start, &StartPage::setRecent);
    connect(start, &StartPage::openRequested, this, &MainWindow::chooseFiles);
    auto* notice = new NoticePage(*session_, this);
    connect(notice, &NoticePage::openRequested, this, &MainWindow::chooseFiles);
    auto* pages = new QStackedWidget(this);
    // In the order of `Session::Page`.
    for (QWidget* page : QList<QWidget*>{start, notice, tabs_, new InstancePage(*session_, this),
                                         new DeadlinePage(*session_, this), sudoku_})
        pages->addWidget(page);
    connect(session_, &Session::turned, pages, [this, pages] {
        QWidget* page = pages->widget(static_cast<int>(session_->page()));
        if (auto* question = qobject_cast<QuestionPage*>(page))
            question->ask();
        pages->setCurrentWidget(page);
        page->setFocus();
    });
    return pages;
}

QList<QWidget*> MainWindow::makeStrips() {
    auto* changed = new NoticeStrip(QStringLiteral("changed"), this);
    auto* varied = new NoticeStrip(QStringLiteral("variation"), this);
    auto* offer = new NoticeStrip(QStringLiteral("offer"), this);
    connect(changed, &NoticeStrip::clicked, session_, &Session::reload);
    connect(varied, &NoticeStrip::clicked, session_, &Session::withdraw);
    connect(offer, &NoticeStrip::clicked, session_, &Session::takeOffer);
    connect(session_, &Session::changed, this, [=, &session = *session_] {
        changed->showMessage(session.changeLine(), tr("Run again (F5)"));
        varied->showMessage(session.variationLine(), session.variation().question ? tr("Back to the solution")
                                                                                  : tr("Restore the model"));
        const auto& better = session.offered();
        offer->showMessage(better ? offerLine(better->explanation, session.shown()->explanation) : QString(),
                           tr("Show it"));
    });
    return {changed, varied, offer};
}

void MainWindow::fillStatusBar() {
    QLabel* figures = makePlainLabel(this);
    figures->setObjectName("figures");
    figures->setWordWrap(false);
    figures->setIndent(6);
    auto* work = new NoticeStrip(QStringLiteral("work"), this);
    statusBar()->addWidget(figures, 1);
    statusBar()->addPermanentWidget(work, 1);
    work->makeSlim();
    // Room for the strip's button, so that the picture stands still when the strip comes and goes.
    figures->setMinimumHeight(work->sizeHint().height());
    connect(work, &NoticeStrip::clicked, session_, &Session::cancel);
    connect(session_, &Session::progressed, work, &NoticeStrip::showProgress);
    connect(session_, &Session::changed, this, [=, &session = *session_] {
        figures->setText(session.shown() ? figuresLine(*session.shown()) : QString());
        const QString& line = session.searchLine();
        session.shown() && session.busy() ? work->showWork(line) : work->showMessage(line);
    });
    connect(session_, &Session::remarked, this, &MainWindow::remark);
    connect(tabs_->explanation(), &ExplanationPage::remarked, this, &MainWindow::remark);
    connect(exporter_, &Exporter::written, this,
            [this](const QString& name) { remark(tr("Saved %1.").arg(name)); });
}

void MainWindow::remark(const QString& text) {
    statusBar()->showMessage(text, 4000);
}

void MainWindow::chooseFiles() {
    session_->open({askForFiles(this, session_->request().paths)});
}

void MainWindow::paste() {
    Request arrived = requestIn(QApplication::clipboard()->mimeData());
    if (arrived.paths.isEmpty())
        remark(tr("The clipboard holds no text and no files."));
    session_->open(std::move(arrived));
}

bool MainWindow::saveModel(bool withChanges) {
    const QString path = askWhereToSaveModel(this, session_->request().paths);
    if (path.isEmpty())
        return false;
    try {
        session_->saveModel(path, withChanges);
        return true;
    } catch (const OutputError& error) {
        tellSaveFailed(this, QString::fromUtf8(error.what()));
        return false;
    }
}

bool MainWindow::mayLoseDigits() {
    const Unsaved choice = askAboutUnsavedGrid(this);
    return choice == Unsaved::Discard || (choice == Unsaved::Save && saveModel(false));
}

void MainWindow::openLesson(bool quiz) {
    ExplanationPage* page = tabs_->explanation();
    auto* lesson = new LessonWindow(session_->shown(), page->topPlace(),
                                    quiz ? LessonWindow::Mode::Quiz : LessonWindow::Mode::Presentation,
                                    page->picture()->grouping(), this);
    lesson->setAttribute(Qt::WA_DeleteOnClose);
    connect(lesson, &LessonWindow::left, session_, [this, page, taught = session_->shown()](int place) {
        if (taught == session_->shown())
            page->goToTop(place);
    });
    lesson->show();
    lesson->activateWindow();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    acceptedFrom(*event);
}

void MainWindow::dropEvent(QDropEvent* event) {
    // A question asked during the drop would freeze the program that it comes from.
    QMetaObject::invokeMethod(
        this, [this, arrived = acceptedFrom(*event)] { session_->open(arrived); },
        session_->hasUnsavedGrid() ? Qt::QueuedConnection : Qt::DirectConnection);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted((!exporter_->busy() || askToAbandonExport(this)) && session_->quit());
    if (event->isAccepted())
        saveLayout(*this);
}

} // namespace proofwalk
