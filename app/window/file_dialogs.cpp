#include "app/window/file_dialogs.hpp"

#include <QCoreApplication>
#include <QFileDialog>
#include <QMessageBox>

namespace proofwalk {
namespace {

class Dialogs {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::Dialogs)
};

QString folderOf(const QStringList& open) {
    return open.isEmpty() || open.front().startsWith(u':') ? QString() : QFileInfo(open.front()).path();
}

} // namespace

QStringList askForFiles(QWidget* parent, const QStringList& open) {
    const QStringList filters{
        // First, because files are recognised by content, and benchmark files often have no extension.
        Dialogs::tr("All files (*)"),
        Dialogs::tr("MiniZinc models and data (*.mzn *.dzn *.json)"),
        Dialogs::tr("Sudokus (*.sdk *.sdm *.ss *.opensudoku *.txt *.csv *.tsv)"),
        Dialogs::tr("Job shops (*.jss *.jsp *.txt *.csv *.tsv *.json)"),
        Dialogs::tr("Proofwalk models and explanations (*.json)"),
        Dialogs::tr("FlatZinc models (*.fzn)"),
        Dialogs::tr("DRCP proofs (*.drcp *.drcp.gz *.lits)")};
    return QFileDialog::getOpenFileNames(parent, Dialogs::tr("Open a model, with any data or proof"),
                                         folderOf(open), filters.join(QStringLiteral(";;")));
}

QStringList askForModelOfProof(QWidget* parent, const QStringList& open) {
    const QString path =
        QFileDialog::getOpenFileName(parent, Dialogs::tr("Choose the model of the proof"), folderOf(open),
                                     Dialogs::tr("FlatZinc models (*.fzn);;All files (*)"));
    return path.isEmpty() ? QStringList() : QStringList{path};
}

QString askWhereToSaveModel(QWidget* parent, const QStringList& open) {
    const QString stem = QDir(folderOf(open)).filePath(QFileInfo(open.front()).completeBaseName());
    QString suggested = stem + QStringLiteral(".json");
    for (int copy = 2; QFileInfo::exists(suggested); ++copy)
        suggested = stem + QStringLiteral("-%1.json").arg(copy);
    return QFileDialog::getSaveFileName(parent, Dialogs::tr("Save the model as"), suggested,
                                        Dialogs::tr("Proofwalk models (*.json)"));
}

void tellSaveFailed(QWidget* parent, const QString& cause) {
    QMessageBox box(QMessageBox::Warning, Dialogs::tr("Not saved"), cause, QMessageBox::Ok, parent);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

Unsaved askAboutUnsavedGrid(QWidget* parent) {
    const auto choice = QMessageBox::question(
        parent, Dialogs::tr("Save the grid?"), Dialogs::tr("The digits that you typed have not been saved."),
        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    return choice == QMessageBox::Save      ? Unsaved::Save
           : choice == QMessageBox::Discard ? Unsaved::Discard
                                            : Unsaved::Stay;
}

} // namespace proofwalk
