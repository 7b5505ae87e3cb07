// What the main window explains: drops and pastes, and the choice of instance and deadline.
#include "app/window/compare/compare_files.hpp"
#include "app/window/compare/compare_page.hpp"
#include "app/window/document/data_pairing.hpp"
#include "app/window/document/file_dialogs.hpp"
#include "app/window/document/file_watch.hpp"
#include "app/window/document/pairing.hpp"
#include "app/window/document_tabs.hpp"
#include "app/window/explanation/explanation_page.hpp"
#include "app/window/jobs/notice_strip.hpp"
#include "app/window/main_window.hpp"
#include "app/window/method_menu.hpp"
#include "app/window/pages/deadline_page.hpp"
#include "app/window/pages/instance_page.hpp"
#include "app/window/pages/notice_page.hpp"
#include "app/window/pages/sudoku_page.hpp"
#include "widgets/model/sudoku_editor.hpp"

#include "core/model/deadline.hpp"
#include <QAction>
#include <QClipboard>
#include <QDropEvent>
#include <QFileInfo>
#include <QGuiApplication>
#include <QMimeData>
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

} // namespace

void MainWindow::connectQuestions() {
    for (QuestionPage* page : std::initializer_list<QuestionPage*>{instances_, deadline_, sudoku_}) {
        pages_->addWidget(page);
        connect(page, &QuestionPage::declined, this,
                [this] { showPage(shown_ ? static_cast<QWidget*>(tabs_) : notice_); });
    }
    connect(instances_, &QuestionPage::answered, this, [this] {
        if (!mayDropGrid())
            return;
        dropGrid();
        request_.reading = {std::to_string(instances_->chosen()), std::nullopt};
        request_.shortest = false;
        startJob();
    });
    connect(deadline_, &QuestionPage::answered, this, [this] {
        request_.shortest = deadline_->isEmpty();
        request_.reading.deadline = request_.shortest ? std::nullopt : std::optional(deadline_->deadline());
        // What is switched off stays so under the new deadline.
        const Changes& changes = variations_.current().changes;
        const Changes kept = request_.shortest ? Changes() : Changes{changes.switchedOff, changes.limits};
        forgetVariations();
        variations_ = VariationHistory({kept});
        request_.ignoreSaved = true;
        startJob();
    });
    connect(sudoku_, &QuestionPage::answered, this, [this] {
        forgetVariations();
        startJob();
    });
    connect(sudoku_->editor(), &SudokuEditor::changed, this, [this] {
        sudoku_->allowBack(hasAnswerPage_ && request_.grid == editedGrid());
        enableActions();
    });
    connect(watch_, &FileWatch::changed, this, [this](const QString& path) {
        changed_->showMessage(tr("%1 has changed on disk.").arg(QFileInfo(path).fileName()),
                              tr("Run again (F5)"));
    });
    connect(changed_, &NoticeStrip::clicked, this, &MainWindow::reload);
}

void MainWindow::open(const QStringList& paths) {
    take({paths}, true);
}

void MainWindow::reopen(const QStringList& paths) {
    take({paths}, false);
}

void MainWindow::take(Request arrived, bool mayJoin) {
    if (isForComparing(arrived.paths)) {
        tabs_->comparison()->open(arrived.paths);
        return;
    }
    if (arrived.paths.isEmpty() || !mayDropGrid())
        return;
    arrived.paths = pairFiles(arrived.paths, mayJoin ? request_.paths : QStringList());
    request_ = mayJoin ? pairData(std::move(arrived), request_) : std::move(arrived);
    forgetInput();
    methods_->suitFiles(includesProof(request_.paths));
    tabs_->showExplanation();
    startJob();
    tabs_->comparison()->turnToOpenModel();
}

void MainWindow::paste() {
    Request arrived = requestIn(QGuiApplication::clipboard()->mimeData());
    if (arrived.paths.isEmpty())
        statusBar()->showMessage(tr("The clipboard holds no text and no files."), 4000);
    take(std::move(arrived), true);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (requestIn(event->mimeData()).paths.isEmpty())
        return;
    // Accepting a proposed move would tell the file manager to delete the file.
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

void MainWindow::dropEvent(QDropEvent* event) {
    const Request arrived = requestIn(event->mimeData());
    if (arrived.paths.isEmpty())
        return;
    event->setDropAction(Qt::CopyAction);
    event->accept();
    // A question asked during the drop would freeze the program that it comes from.
    QMetaObject::invokeMethod(
        this, [this, arrived] { take(arrived, true); },
        hasUnsavedGrid() ? Qt::QueuedConnection : Qt::DirectConnection);
}

void MainWindow::reload() {
    if (isOnDisk(request_.paths.front())) {
        if (!mayDropGrid())
            return;
        dropGrid();
    }
    // The constraints may have other ids by now.
    forgetVariations();
    startJob();
}

void MainWindow::forgetInput() {
    input_.reset();
    watch_->clear();
    changed_->hide();
    hasAnswerPage_ = false;
    dropGrid();
}

void MainWindow::receiveInput(std::shared_ptr<const Input> input) {
    // Changes that could be redone speak of the model as it was.
    if (variations_.current().empty() && input_ && input_->model != input->model)
        forgetVariations();
    input_ = std::move(input);
    if (!variations_.current().empty()) {
        basis_ = input_;
        describeVariation();
    }
    for (const SourceFile& source : input_->sources)
        watch_->add(QFile::decodeName(source.path.c_str()));
    // Undoing all edits reads the file again, and they can then still be redone.
    if (const Sudoku grid = input_->sudoku.value_or(Sudoku()); grid != sudoku_->editor()->grid())
        sudoku_->editor()->setGrid(grid);
    enableActions();
}

void MainWindow::ask(QuestionPage* page) {
    page->allowBack(hasAnswerPage_ && request_.grid == editedGrid());
    showPage(page);
}

bool MainWindow::isAsking() const {
    return qobject_cast<QuestionPage*>(pages_->currentWidget()) != nullptr;
}

void MainWindow::askForInstance() {
    instances_->ask(fileNames(request_), input_);
    ask(instances_);
}

void MainWindow::askForDeadline() {
    deadline_->ask(*input_);
    ask(deadline_);
}

void MainWindow::enableInputActions() {
    const SudokuEditor* editor = sudoku_->editor();
    const bool hasGrid = !editor->grid().cells.empty();
    const bool editable = hasGrid && (!isAsking() || pages_->currentWidget() == sudoku_);
    editGrid_->setEnabled(editable);
    undo_->setEnabled((editable && editor->canUndo()) || (!isAsking() && variations_.canStep(false)));
    redo_->setEnabled((editable && editor->canRedo()) || (!isAsking() && variations_.canStep(true)));
    save_->setEnabled(hasGrid || shown_ || (input_ && !input_->model.variables.empty()));

    const std::size_t count = input_ ? input_->instances.names.size() : 0;
    chooseInstance_->setEnabled(count > 1);
    if (count > 1) {
        chooseInstance_->setIconText(
            request_.reading.instance.empty()
                ? tr("%L1 instances…").arg(count)
                : tr("Instance %L1 of %L2…").arg(input_->instances.taken + 1).arg(count));
    }
    const std::optional<Value> deadline = shown_   ? deadlineOf(shown_->model)
                                          : input_ ? deadlineOf(input_->model)
                                                   : std::nullopt;
    changeDeadline_->setEnabled(input_ && (deadline || input_->jobShop) &&
                                pages_->currentWidget() != instances_);
    changeDeadline_->setIconText(deadline ? tr("Deadline: %1…").arg(*deadline) : tr("Deadline…"));
}

} // namespace proofwalk
