#include "app/window/main_window.hpp"

#include "app/window/answer_text.hpp"
#include "app/window/document_tabs.hpp"
#include "app/window/explanation_page.hpp"
#include "app/window/file_dialogs.hpp"
#include "app/window/layout_memory.hpp"
#include "app/window/method_menu.hpp"
#include "app/window/notice_page.hpp"
#include "app/window/notice_strip.hpp"
#include "app/window/pairing.hpp"
#include "app/window/recent_menu.hpp"
#include "app/window/start_page.hpp"
#include "core/formats/input_error.hpp"
#include "widgets/plain_text.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QDropEvent>
#include <QLabel>
#include <QMimeData>
#include <QScreen>
#include <QStackedWidget>
#include <QStatusBar>

namespace proofwalk {
namespace {

QStringList localFilesIn(const QMimeData& data) {
    QStringList paths;
    for (const QUrl& url : data.urls()) {
        if (url.isLocalFile())
            paths << url.toLocalFile();
    }
    return paths;
}

} // namespace

MainWindow::MainWindow(Loader load)
    : load_(std::move(load)), examples_(bundledExamples()), jobs_(new JobRunner(this)),
      pages_(new QStackedWidget(this)), start_(new StartPage(examples_, this)), notice_(new NoticePage(this)),
      tabs_(new DocumentTabs(this)), explanation_(tabs_->explanation()), methods_(new MethodMenu(this)),
      recent_(new RecentMenu(this)), figures_(makePlainLabel(this)),
      offer_(new NoticeStrip(QStringLiteral("offer"), this)),
      work_(new NoticeStrip(QStringLiteral("work"), this)) {
    setWindowIcon(QIcon(QStringLiteral(":/icons/proofwalk.svg")));
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    pages_->addWidget(start_);
    pages_->addWidget(notice_);
    pages_->addWidget(tabs_);
    setCentralWidget(new QWidget(this));
    auto* layout = new QVBoxLayout(centralWidget());
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(offer_);
    layout->addWidget(pages_, 1);
    figures_->setObjectName("figures");
    figures_->setWordWrap(false);
    figures_->setIndent(6);
    statusBar()->addWidget(figures_, 1);
    statusBar()->addPermanentWidget(work_, 1);
    work_->makeSlim();
    // Room for the strip's button, so that the picture stands still when the strip comes and goes.
    figures_->setMinimumHeight(work_->sizeHint().height());

    addFileMenu();
    QMenu* examples = addExamplesMenu();
    addMethodMenu();
    addGoMenu();
    addViewMenu();
    addHelpMenu();
    layout->insertWidget(0, makeTopBar(examples));

    noticeDelay_.setSingleShot(true);
    noticeDelay_.setInterval(200);
    connect(&noticeDelay_, &QTimer::timeout, this, [this] { showPage(notice_); });
    connect(jobs_, &JobRunner::progressed, notice_, &NoticePage::showProgress);
    connect(jobs_, &JobRunner::progressed, work_, &NoticeStrip::showProgress);
    connect(work_, &NoticeStrip::clicked, this, &MainWindow::cancelJob);
    connect(jobs_, &JobRunner::failed, this, &MainWindow::showFailure);
    connect(start_, &StartPage::openRequested, this, &MainWindow::chooseFiles);
    connect(start_, &StartPage::exampleChosen, this, [this](const QString& path) { open({path}); });
    connect(start_, &StartPage::recentChosen, this, &MainWindow::reopen);
    connect(recent_, &RecentMenu::chosen, this, &MainWindow::reopen);
    connect(recent_, &RecentMenu::changed, start_, &StartPage::setRecent);
    connect(explanation_, &ExplanationPage::remarked, this,
            [this](const QString& remark) { statusBar()->showMessage(remark, 4000); });
    connect(notice_, &NoticePage::openRequested, this, &MainWindow::chooseFiles);
    connect(notice_, &NoticePage::modelRequested, this,
            [this] { open(askForModelOfProof(this, request_.paths)); });
    connect(notice_, &NoticePage::cancelRequested, this, &MainWindow::cancelJob);
    connect(notice_, &NoticePage::retryRequested, this, &MainWindow::startJob);

    start_->setRecent(RecentMenu::entries());
    closeDocument();
    resize(QSize(1280, 800).boundedTo(screen()->availableSize()));
    restoreLayout(*this);
}

void MainWindow::chooseFiles() {
    open(askForFiles(this, request_.paths));
}

void MainWindow::askForModel() {
    notice_->askForModel(fileNames(request_));
    showPage(notice_);
}

void MainWindow::open(const QStringList& paths) {
    if (paths.isEmpty())
        return;
    request_.paths = pairFiles(paths, request_.paths);
    request_.ignoreSaved = false;
    methods_->suitFiles(includesProof(request_.paths));
    tabs_->showExplanation();
    startJob();
}

void MainWindow::reopen(const QStringList& paths) {
    request_.paths.clear();
    open(paths);
}

void MainWindow::startJob() {
    if (request_.paths.isEmpty())
        return;
    request_.options = methods_->options();
    request_.prover = methods_->prover();
    jobs_->start([this, load = load_, request = request_](
                     const Budget& budget, const JobRunner::Send& send) -> JobRunner::Delivery {
        const auto deliveryOf = [this](Document document) -> JobRunner::Delivery {
            return [this, shared = share(std::move(document))] { receive(shared); };
        };
        try {
            return deliveryOf(
                load(request, budget, [&](Document early) { send(deliveryOf(std::move(early))); }));
        } catch (const InputError& error) {
            if (error.kind() != InputError::Kind::NeedsModel)
                throw;
            return [this] { askForModel(); };
        }
    });
    forgetAnswers();
    setSubject(fileNames(request_));
    notice_->showWork(tr("Explaining %1").arg(fileNames(request_)));
    noticeDelay_.start();
    enableActions();
}

void MainWindow::cancelJob() {
    jobs_->cancel();
    if (shown_) {
        work_->showMessage(tr("Stopped early, so there may be a better explanation."));
        enableActions();
        return;
    }
    notice_->showProblem(tr("Cancelled"),
                         tr("%1 has not been explained. Another choice in the Method menu may be quicker.")
                             .arg(fileNames(request_)));
    showPage(notice_);
}

void MainWindow::closeDocument() {
    jobs_->cancel();
    request_.paths.clear();
    methods_->suitFiles(false);
    forgetAnswers();
    setSubject({});
    showPage(start_);
}

void MainWindow::forgetAnswers() {
    shown_.reset();
    offered_.reset();
    figures_->clear();
    offer_->hide();
    work_->hide();
}

void MainWindow::receive(const std::shared_ptr<const Document>& document) {
    if (document->explanation.status == Status::Unknown) {
        showFailure(QString::fromStdString(document->summary));
        return;
    }
    if (jobs_->busy())
        work_->showWork(tr("Looking for a better explanation"));
    else
        work_->hide();
    if (!shown_ || !explanation_->readerHasMoved()) {
        showDocument(document);
    } else if (document->explanation.steps != shown_->explanation.steps) {
        offered_ = document;
        offer_->showMessage(offerLine(document->explanation, shown_->explanation), tr("Show it"));
    }
    enableActions();
}

void MainWindow::showDocument(std::shared_ptr<const Document> document) {
    if (!shown_)
        recent_->add(request_.paths);
    shown_ = std::move(document);
    offered_.reset();
    offer_->hide();
    tabs_->setDocument(shown_);
    figures_->setText(figuresLine(*shown_));
    showPage(tabs_);
}

void MainWindow::showFailure(const QString& message) {
    if (shown_) {
        work_->showMessage(tr("The search for a better explanation ended. %1").arg(message.simplified()));
        enableActions();
        return;
    }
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
    takeOffer_->setEnabled(offered_ != nullptr);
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
    saveLayout(*this);
    QMainWindow::closeEvent(event);
}

} // namespace proofwalk
