#include "app/window/main_window.hpp"

#include "app/window/appearance.hpp"
#include "app/window/explanation_page.hpp"
#include "app/window/notice_page.hpp"
#include "app/window/start_page.hpp"
#include "widgets/plain_text.hpp"

#include <QActionGroup>
#include <QDropEvent>
#include <QFileDialog>
#include <QLabel>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QScreen>
#include <QStackedWidget>
#include <QStatusBar>

#include <cmath>

namespace proofwalk {
namespace {

QString toQString(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

QStringList localFilesIn(const QMimeData& data) {
    QStringList paths;
    for (const QUrl& url : data.urls()) {
        if (url.isLocalFile())
            paths << url.toLocalFile();
    }
    return paths;
}

template <typename Slot>
QAction* addCommand(QMenu* menu, const QString& text, const QKeySequence& key, Slot slot) {
    QAction* action = menu->addAction(text);
    action->setShortcut(key);
    QObject::connect(action, &QAction::triggered, menu, std::move(slot));
    return action;
}

QString durationText(double seconds) {
    return seconds < 1 ? MainWindow::tr("%1 ms").arg(std::ceil(seconds * 1000))
                       : MainWindow::tr("%L1 s").arg(seconds, 0, 'f', 1);
}

QString figuresLine(const Document& document) {
    const Explanation& explanation = document.explanation;
    const Figures figures = figuresOf(explanation.steps);
    QStringList parts;
    if (figures.length > 0) {
        parts << MainWindow::tr("Steps: %1").arg(figures.length)
              << MainWindow::tr("Constraints in the hardest step: %1").arg(figures.maxStep);
    }
    parts << (document.saved ? MainWindow::tr("Saved explanation, checked again on opening")
                             : MainWindow::tr("Found by %1 in %2")
                                   .arg(toQString(explanation.method), durationText(explanation.seconds)));
    return parts.join(QStringLiteral("   ·   "));
}

} // namespace

MainWindow::MainWindow(QWidget* parent)
    : QMainWindow(parent), examples_(bundledExamples()), jobs_(new JobRunner(this)),
      pages_(new QStackedWidget(this)), start_(new StartPage(examples_, this)), notice_(new NoticePage(this)),
      explanation_(new ExplanationPage(this)), figures_(makePlainLabel(this)) {
    setWindowIcon(QIcon(QStringLiteral(":/icons/proofwalk.svg")));
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    pages_->addWidget(start_);
    pages_->addWidget(notice_);
    pages_->addWidget(explanation_);
    setCentralWidget(pages_);
    figures_->setObjectName("figures");
    figures_->setWordWrap(false);
    figures_->setIndent(6);
    statusBar()->addWidget(figures_, 1);

    addFileMenu();
    addExamplesMenu();
    addMethodMenu();
    menuBar()->addMenu(tr("&Go"))->addActions(explanation_->moves());
    addViewMenu();
    addHelpMenu();

    noticeDelay_.setSingleShot(true);
    noticeDelay_.setInterval(200);
    connect(&noticeDelay_, &QTimer::timeout, this, [this] { showPage(notice_); });
    connect(jobs_, &JobRunner::progressed, notice_, &NoticePage::showProgress);
    connect(jobs_, &JobRunner::finished, this, &MainWindow::showDocument);
    connect(jobs_, &JobRunner::failed, this, &MainWindow::showFailure);
    connect(start_, &StartPage::openRequested, this, &MainWindow::chooseFiles);
    connect(start_, &StartPage::exampleChosen, this, [this](const QString& path) { open({path}); });
    connect(notice_, &NoticePage::openRequested, this, &MainWindow::chooseFiles);
    connect(notice_, &NoticePage::cancelRequested, this, &MainWindow::cancelJob);
    connect(notice_, &NoticePage::retryRequested, this, &MainWindow::startJob);

    closeDocument();
    resize(QSize(1280, 800).boundedTo(screen()->availableSize()));
}

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    addCommand(menu, tr("&Open…"), QKeySequence::Open, [this] { chooseFiles(); });
    reload_ = addCommand(menu, tr("&Reload"), Qt::Key_F5, [this] { startJob(); });
    cancel_ = addCommand(menu, tr("Ca&ncel the work"), Qt::Key_Escape, [this] { cancelJob(); });
    close_ = addCommand(menu, tr("&Close"), Qt::CTRL | Qt::Key_W, [this] { closeDocument(); });
    menu->addSeparator();
    addCommand(menu, tr("&Quit"), Qt::CTRL | Qt::Key_Q, [this] { close(); });
}

void MainWindow::addExamplesMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Examples"));
    for (const Example& example : examples_) {
        addCommand(menu, example.title, {}, [this, path = example.path] {
            open({path});
        })->setIcon(QIcon(example.iconPath));
    }
}

void MainWindow::addMethodMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Method"));
    auto* group = new QActionGroup(menu);
    for (const MethodInfo& method : methods()) {
        const QString text = tr("%1  —  %2").arg(toQString(method.name), toQString(method.summary));
        QAction* action = addCommand(menu, text, {}, [this, name = method.name] {
            request_.options.method = name;
            request_.ignoreSaved = true;
            startJob();
        });
        action->setObjectName(toQString(method.name));
        action->setCheckable(true);
        action->setChecked(method.name == request_.options.method);
        group->addAction(action);
    }
}

void MainWindow::addViewMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&View"));
    addCommand(menu, tr("Group tasks by &job"), Qt::CTRL | Qt::Key_J, [this](bool byJob) {
        explanation_->setGrouping(byJob ? Grouping::ByJob : Grouping::ByResource);
    })->setCheckable(true);
    addCommand(menu, tr("&Full screen"), Qt::Key_F11,
               [this] { setWindowState(windowState() ^ Qt::WindowFullScreen); });
    menu->addSeparator();
    addAppearanceActions(menu);
}

void MainWindow::addHelpMenu() {
    addCommand(menuBar()->addMenu(tr("&Help")), tr("&About Proofwalk"), {}, [this] {
        QMessageBox::about(this, tr("About Proofwalk"),
                           tr("Proofwalk %1 explains step by step why a constraint model has no solution.\n\n"
                              "It is free software under the GNU General Public License, version 3 or later.")
                               .arg(QStringLiteral(PROOFWALK_VERSION)));
    });
}

void MainWindow::chooseFiles() {
    const bool onDisk = !request_.paths.isEmpty() && !request_.paths.front().startsWith(u':');
    const QStringList paths = QFileDialog::getOpenFileNames(
        this, tr("Open a model"), onDisk ? QFileInfo(request_.paths.front()).path() : QString(),
        tr("Models and explanations (*.json);;All files (*)"));
    if (!paths.isEmpty())
        open(paths);
}

void MainWindow::open(const QStringList& paths) {
    request_.paths = paths;
    request_.ignoreSaved = false;
    startJob();
}

void MainWindow::startJob() {
    if (request_.paths.isEmpty())
        return;
    jobs_->start([request = request_](const Budget& budget) { return loadDocument(request, budget); });
    setSubject(fileNames(request_));
    figures_->clear();
    notice_->showWork(tr("Explaining %1").arg(fileNames(request_)));
    noticeDelay_.start();
    enableActions();
}

void MainWindow::cancelJob() {
    jobs_->cancel();
    notice_->showProblem(tr("Cancelled"),
                         tr("%1 has not been explained. Another choice in the Method menu may be quicker.")
                             .arg(fileNames(request_)));
    showPage(notice_);
}

void MainWindow::closeDocument() {
    jobs_->cancel();
    request_.paths.clear();
    setSubject({});
    figures_->clear();
    showPage(start_);
}

void MainWindow::showDocument(const std::shared_ptr<const Document>& document) {
    if (document->explanation.status == Status::Unknown) {
        showFailure(QString::fromStdString(document->summary));
        return;
    }
    explanation_->setDocument(document);
    figures_->setText(figuresLine(*document));
    showPage(explanation_);
}

void MainWindow::showFailure(const QString& message) {
    notice_->showProblem(tr("Cannot explain %1").arg(fileNames(request_)), message);
    showPage(notice_);
}

void MainWindow::showPage(QWidget* page) {
    noticeDelay_.stop();
    pages_->setCurrentWidget(page);
    page->setFocus();
    enableActions();
}

void MainWindow::setSubject(QString subject) {
    // Qt takes a single "[*]" for the place of its modified mark.
    subject.replace(QStringLiteral("[*]"), QStringLiteral("[*][*]"));
    setWindowTitle(subject.isEmpty() ? tr("Proofwalk") : tr("%1 - Proofwalk").arg(subject));
}

void MainWindow::enableActions() {
    reload_->setEnabled(!request_.paths.isEmpty());
    close_->setEnabled(!request_.paths.isEmpty());
    cancel_->setEnabled(jobs_->busy());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (localFilesIn(*event->mimeData()).isEmpty())
        return;
    // Accepting a proposed move would tell the file manager to delete the file.
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

void MainWindow::dropEvent(QDropEvent* event) {
    const QStringList paths = localFilesIn(*event->mimeData());
    if (paths.isEmpty())
        return;
    event->setDropAction(Qt::CopyAction);
    event->accept();
    open(paths);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    jobs_->cancel();
    QMainWindow::closeEvent(event);
}

} // namespace proofwalk
