#include "app/window/main_window.hpp"

#include "app/window/compare/compare_page.hpp"
#include "app/window/document/answer_text.hpp"
#include "app/window/document/data_pairing.hpp"
#include "app/window/document/exporter.hpp"
#include "app/window/document/file_dialogs.hpp"
#include "app/window/document/file_watch.hpp"
#include "app/window/document/pairing.hpp"
#include "app/window/document_tabs.hpp"
#include "app/window/explanation/explanation_page.hpp"
#include "app/window/jobs/notice_strip.hpp"
#include "app/window/layout_memory.hpp"
#include "app/window/method_menu.hpp"
#include "app/window/pages/deadline_page.hpp"
#include "app/window/pages/instance_page.hpp"
#include "app/window/pages/notice_page.hpp"
#include "app/window/pages/start_page.hpp"
#include "app/window/pages/sudoku_page.hpp"
#include "app/window/recent_menu.hpp"
#include "core/formats/input_error.hpp"
#include "widgets/plain_text.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QCloseEvent>
#include <QFile>
#include <QLabel>
#include <QScreen>
#include <QStackedWidget>
#include <QStatusBar>

namespace proofwalk {

MainWindow::MainWindow(Loader load)
    : load_(std::move(load)), examples_(bundledExamples()), jobs_(new JobRunner(this)),
      pages_(new QStackedWidget(this)), start_(new StartPage(examples_, this)), notice_(new NoticePage(this)),
      tabs_(new DocumentTabs(this)), explanation_(tabs_->explanation()), methods_(new MethodMenu(this)),
      recent_(new RecentMenu(this)), figures_(makePlainLabel(this)),
      offer_(new NoticeStrip(QStringLiteral("offer"), this)),
      work_(new NoticeStrip(QStringLiteral("work"), this)),
      changed_(new NoticeStrip(QStringLiteral("changed"), this)),
      varied_(new NoticeStrip(QStringLiteral("variation"), this)), exporter_(new Exporter(this)),
      instances_(new InstancePage(this)), deadline_(new DeadlinePage(this)), sudoku_(new SudokuPage(this)),
      watch_(new FileWatch(this)) {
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
    layout->addWidget(changed_);
    layout->addWidget(varied_);
    layout->addWidget(offer_);
    layout->addWidget(exporter_);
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
    addEditMenu();
    QMenu* examples = addExamplesMenu();
    addMethodMenu();
    addCompareMenu();
    addGoMenu();
    addAskMenu();
    addTeachMenu();
    addViewMenu();
    addHelpMenu();
    layout->insertWidget(0, makeTopBar(examples));

    noticeDelay_.setSingleShot(true);
    noticeDelay_.setInterval(200);
    connect(&noticeDelay_, &QTimer::timeout, this, [this] { showAnswerPage(notice_); });
    connect(jobs_, &JobRunner::progressed, notice_, &NoticePage::showProgress);
    connect(jobs_, &JobRunner::progressed, work_, &NoticeStrip::showProgress);
    connect(work_, &NoticeStrip::clicked, this, &MainWindow::cancelJob);
    connect(jobs_, &JobRunner::failed, this, &MainWindow::showFailure);
    connect(start_, &StartPage::openRequested, this, &MainWindow::chooseFiles);
    connect(start_, &StartPage::newSudokuRequested, this, &MainWindow::newSudoku);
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
    connect(exporter_, &Exporter::written, this,
            [this](const QString& name) { statusBar()->showMessage(tr("Saved %1.").arg(name), 4000); });
    connect(exporter_, &Exporter::busyChanged, this, &MainWindow::enableActions);
    connectQuestions();
    connectVariations();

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

void MainWindow::startJob() {
    variations_.forgetAnswers();
    runJob();
}

void MainWindow::runJob() {
    if (request_.paths.isEmpty())
        return;
    const std::uint64_t seed = request_.options.seed;
    request_.options = methods_->options();
    // Not in the menu: only a point of a comparison brings one.
    request_.options.seed = seed;
    request_.prover = methods_->prover();
    request_.grid = editedGrid();
    tabs_->comparison()->setOpenModel(request_);
    request_.variation = variations_.current();
    request_.basis = request_.variation.empty() ? nullptr : basis_;
    describeVariation();
    if (!request_.grid && !request_.basis) {
        watch_->accept();
        changed_->hide();
    }
    for (const QString& path : std::as_const(request_.paths))
        watch_->add(path);
    jobs_->start([this, load = load_, asked = request_](const Budget& budget,
                                                        const JobRunner::Send& send) -> JobRunner::Delivery {
        Request request = asked;
        request.onRead = [&](const std::shared_ptr<const Input>& input) {
            send([this, input] { receiveInput(input); });
        };
        const auto deliveryOf = [this](Document document) -> JobRunner::Delivery {
            return [this, shared = share(std::move(document))] { receive(shared); };
        };
        try {
            return deliveryOf(
                load(request, budget, [&](Document early) { send(deliveryOf(std::move(early))); }));
        } catch (const InstanceNeeded&) {
            return [this] {
                hasAnswerPage_ = false;
                askForInstance();
            };
        } catch (const InputError& error) {
            return deliveryOfError(error, request);
        }
    });
    forgetAnswers();
    hasAnswerPage_ = true;
    setSubject(subjectOf(request_));
    notice_->showWork(tr("Explaining %1").arg(subjectOf(request_)));
    if (isAsking())
        showPage(notice_);
    else
        noticeDelay_.start();
    enableActions();
}

JobRunner::Delivery MainWindow::deliveryOfError(const InputError& error, const Request& request) {
    if (error.kind() == InputError::Kind::NeedsModel && includesProof(request.paths))
        return [this] { askForModel(); };
    if (error.kind() == InputError::Kind::NeedsDeadline) {
        return [this] {
            hasAnswerPage_ = false;
            askForDeadline();
        };
    }
    QStringList parts{withoutFolders(error.what(), request.paths), faultyLine(error, request)};
    if (error.line() > 0 && includesMiniZinc(request) && !includesProof(request.paths))
        parts << tr(
            "Mend the file and save it, and Proofwalk offers to run again. If data is missing, drop its "
            ".dzn or .json file on this window.");
    parts.removeAll(QString());
    return
        [this, message = parts.join(QStringLiteral("\n\n")), file = QFile::decodeName(error.file().c_str())] {
            // The fault may lie in an included file.
            watch_->add(file);
            showFailure(message);
        };
}

void MainWindow::cancelJob() {
    jobs_->cancel();
    if (shown_) {
        work_->showMessage(shown_->explanation.status == Status::Satisfiable
                               ? tr("Stopped early, so there may be a better solution.")
                               : tr("Stopped early, so there may be a better explanation."));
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
    request_ = {};
    tabs_->comparison()->stop();
    tabs_->comparison()->setOpenModel(request_);
    forgetInput();
    methods_->suitFiles(false);
    forgetAnswers();
    setSubject({});
    showPage(start_);
}

void MainWindow::forgetAnswers() {
    shown_.reset();
    offered_.reset();
    awaitedLesson_.reset();
    figures_->clear();
    offer_->hide();
    work_->hide();
}

void MainWindow::receive(const std::shared_ptr<const Document>& document) {
    if (document->explanation.status == Status::Unknown) {
        showFailure(QString::fromStdString(document->summary));
        return;
    }
    if (jobs_->busy()) {
        work_->showWork(document->explanation.status == Status::Satisfiable
                            ? tr("Looking for a better solution")
                            : tr("Looking for a better explanation"));
    } else {
        work_->hide();
        variations_.remember(document);
    }
    if (!shown_ || !explanation_->readerHasMoved()) {
        showDocument(document);
    } else if (document->explanation.steps != shown_->explanation.steps) {
        offered_ = document;
        offer_->showMessage(offerLine(document->explanation, shown_->explanation), tr("Show it"));
    }
    enableActions();
}

void MainWindow::showDocument(std::shared_ptr<const Document> document) {
    if (!shown_ && document->variation.empty())
        recent_->add(request_.paths);
    shown_ = std::move(document);
    offered_.reset();
    offer_->hide();
    tabs_->setDocument(shown_);
    figures_->setText(figuresLine(*shown_));
    showAnswerPage(tabs_);
    beginAwaitedLesson();
}

void MainWindow::showFailure(const QString& message) {
    if (shown_) {
        work_->showMessage(tr("The search for a better explanation ended. %1").arg(message.simplified()));
        enableActions();
        return;
    }
    notice_->showProblem(tr("Cannot explain %1").arg(fileNames(request_)), message);
    showAnswerPage(notice_);
}

void MainWindow::showPage(QWidget* page) {
    noticeDelay_.stop();
    pages_->setCurrentWidget(page);
    page->setFocus();
    enableActions();
}

void MainWindow::showAnswerPage(QWidget* page) {
    isAsking() ? enableActions() : showPage(page);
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
    const bool inSight = shown_ && pages_->currentWidget() == tabs_;
    for (QAction* action : std::as_const(exports_))
        action->setEnabled(inSight && !exporter_->busy());
    for (QAction* action : std::as_const(lessons_))
        action->setEnabled(inSight);
    restore_->setEnabled(!variations_.current().changes.empty());
    enableInputActions();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if ((exporter_->busy() && !askToAbandonExport(this)) || !mayDropGrid()) {
        event->ignore();
        return;
    }
    jobs_->cancel();
    tabs_->comparison()->stop();
    saveLayout(*this);
    QMainWindow::closeEvent(event);
}

} // namespace proofwalk
