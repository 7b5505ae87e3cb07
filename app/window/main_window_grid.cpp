// The Sudoku that the user types or edits in the main window, and saving it or any other model.
#include "app/window/document/file_dialogs.hpp"
#include "app/window/document_tabs.hpp"
#include "app/window/explanation/explanation_page.hpp"
#include "app/window/main_window.hpp"
#include "app/window/pages/sudoku_page.hpp"
#include "app/window/recent_menu.hpp"
#include "core/formats/model_json.hpp"
#include "core/formats/output.hpp"
#include "widgets/model/sudoku_editor.hpp"

#include <QDateTime>
#include <QDir>
#include <QFileInfo>
#include <QGuiApplication>
#include <QStandardPaths>
#include <QStatusBar>

namespace proofwalk {

void MainWindow::newSudoku() {
    if (!mayDropGrid())
        return;
    closeDocument();
    request_.paths << typedPath();
    sudoku_->editor()->setGrid(emptySudoku(9).value_or(Sudoku()));
    setSubject(fileNames(request_));
    editGrid();
}

void MainWindow::editGrid() {
    // Cell k of a Sudoku is variable k.
    if (const std::optional<VarId> cell = explanation_->pointedVariable(); cell && tabs_->isVisible())
        sudoku_->editor()->moveTo(*cell);
    sudoku_->ask(request_.paths.contains(typedPath()));
    ask(sudoku_);
}

void MainWindow::stepThroughEdits(bool forwards) {
    if (!isAsking() && variations_.canStep(forwards)) {
        variations_.step(forwards);
        showVariation();
        return;
    }
    forwards ? sudoku_->editor()->redo() : sudoku_->editor()->undo();
    if (!isAsking()) {
        forgetVariations();
        startJob();
    }
}

std::optional<Sudoku> MainWindow::editedGrid() const {
    const SudokuEditor* editor = sudoku_->editor();
    return editor->edited() || request_.paths.contains(typedPath()) ? std::optional(editor->grid())
                                                                    : std::nullopt;
}

void MainWindow::dropGrid() {
    savedGrid_ = {};
    sudoku_->editor()->setGrid({});
    forgetVariations();
}

bool MainWindow::hasUnsavedGrid() const {
    const Sudoku& grid = sudoku_->editor()->grid();
    return sudoku_->editor()->edited() && grid != savedGrid_ && grid != emptySudoku(grid.side());
}

bool MainWindow::mayDropGrid() {
    if (!hasUnsavedGrid())
        return true;
    const Unsaved choice = askAboutUnsavedGrid(this);
    return choice == Unsaved::Discard || (choice == Unsaved::Save && saveModel({}));
}

QString MainWindow::rescueGrid() {
    if (!hasUnsavedGrid())
        return {};
    const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation));
    folder.mkpath(QStringLiteral("."));
    const QString path =
        folder.filePath(QStringLiteral("unsaved-sudoku-%1-%2.json")
                            .arg(QDateTime::currentDateTime().toString(QStringLiteral("yyyyMMdd-HHmmss")))
                            .arg(QCoreApplication::applicationPid()));
    try {
        saveFile(QFile::encodeName(path).toStdString(),
                 writeModelJson(sudokuModel(sudoku_->editor()->grid(), tr("Unsaved Sudoku").toStdString())));
    } catch (const OutputError& error) {
        return tr("the digits that you typed are lost: %1").arg(QString::fromUtf8(error.what()));
    }
    recent_->add({path});
    return tr("the digits that you typed are in %1").arg(path);
}

bool MainWindow::saveModel(const Changes& changes) {
    const std::optional<Sudoku> grid = editedGrid();
    // Held here, since a job may end while the dialog is open.
    const std::shared_ptr<const Input> input = shown_ ? shown_->basis : basis_ ? basis_ : input_;
    if (!grid && !input)
        return false;
    const QString path = askWhereToSaveModel(this, request_.paths);
    if (path.isEmpty())
        return false;
    const QFileInfo file(path);
    if (!changes.empty() &&
        isAmong(path, request_.paths, input ? input->sources : std::vector<SourceFile>())) {
        tellSaveFailed(this, tr("%1 is the model as you wrote it. Save the changed one under another name.")
                                 .arg(file.fileName()));
        return false;
    }
    try {
        saveFile(
            QFile::encodeName(path).toStdString(),
            writeModelJson(changed(
                grid ? sudokuModel(*grid, file.completeBaseName().toStdString()) : input->model, changes)));
    } catch (const OutputError& error) {
        tellSaveFailed(this, QString::fromUtf8(error.what()));
        return false;
    }
    if (changes.empty())
        savedGrid_ = grid.value_or(Sudoku());
    statusBar()->showMessage(tr("Saved %1.").arg(file.fileName()), 4000);
    return true;
}

} // namespace proofwalk
