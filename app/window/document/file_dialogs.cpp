#include "app/window/document/file_dialogs.hpp"

#include "app/window/document/paths.hpp"
#include "core/formats/format.hpp"

#include <QCoreApplication>
#include <QFileDialog>
#include <QMessageBox>

#include <algorithm>

namespace proofwalk {
namespace {

class Dialogs {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::Dialogs)
};

QString folderOf(const QStringList& open) {
    return open.isEmpty() || !isOnDisk(open.front()) ? QString() : QFileInfo(open.front()).path();
}

} // namespace

QStringList askForFiles(QWidget* parent, const QStringList& open) {
    // First, because files are recognised by content, and benchmark files often have no extension.
    QStringList filters{Dialogs::tr("All files (*)")};
    // The table has what beginners bring at its end.
    for (const FileFormat& format : fileFormats()) {
        if (!format.filter.empty())
            filters.insert(1, QString::fromStdString(std::string(format.filter)));
    }
    return QFileDialog::getOpenFileNames(parent, Dialogs::tr("Open a model, with any data or proof"),
                                         folderOf(open), filters.join(QStringLiteral(";;")));
}

QStringList askForModelOfProof(QWidget* parent, const QStringList& open) {
    const QString path =
        QFileDialog::getOpenFileName(parent, Dialogs::tr("Choose the model of the proof"), folderOf(open),
                                     Dialogs::tr("FlatZinc models (*.fzn);;All files (*)"));
    return path.isEmpty() ? QStringList() : QStringList{path};
}

QString askWhereToSave(QWidget* parent, const QStringList& open, const QString& title, const QString& ending,
                       const QString& filters) {
    QString stem = QDir(folderOf(open)).filePath(QFileInfo(open.front()).completeBaseName());
    if (const QString tag = QStringLiteral(".explanation"); stem.endsWith(tag))
        stem.chop(tag.size());
    QString suggested = stem + ending;
    for (int copy = 2; QFileInfo::exists(suggested); ++copy)
        suggested = stem + u'-' + QString::number(copy) + ending;
    QFileDialog dialog(parent, title, suggested, filters);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(ending.section(u'.', -1));
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, [&dialog](const QString& filter) {
        dialog.setDefaultSuffix(filter.section(u'.', -1).chopped(1));
    });
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

QString askWhereToSaveModel(QWidget* parent, const QStringList& open) {
    return askWhereToSave(parent, open, Dialogs::tr("Save the model as"), QStringLiteral(".json"),
                          Dialogs::tr("Proofwalk models (*.json)"));
}

bool isAmong(const QString& path, const QStringList& open, const std::vector<SourceFile>& sources) {
    const auto isSame = [&](const std::filesystem::path& other) {
        std::error_code missing;
        return std::filesystem::equivalent(QFile::encodeName(path).toStdString(), other, missing);
    };
    return std::ranges::any_of(open, isSame,
                               [](const QString& name) { return QFile::encodeName(name).toStdString(); }) ||
           std::ranges::any_of(sources, isSame, &SourceFile::path);
}

bool askToAbandonExport(QWidget* parent) {
    return QMessageBox::question(
               parent, Dialogs::tr("Quit now?"),
               Dialogs::tr("A file is still being made. If you quit now, it is not written."),
               QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Cancel) == QMessageBox::Discard;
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
