#include "app/window/file_dialogs.hpp"

#include <QCoreApplication>
#include <QFileDialog>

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
        Dialogs::tr("Models, proofs and explanations (*.json *.fzn *.drcp *.drcp.gz *.lits)"),
        Dialogs::tr("Proofwalk models and explanations (*.json)"), Dialogs::tr("FlatZinc models (*.fzn)"),
        Dialogs::tr("DRCP proofs (*.drcp *.drcp.gz *.lits)"), Dialogs::tr("All files (*)")};
    return QFileDialog::getOpenFileNames(parent, Dialogs::tr("Open a model, with its proof if it has one"),
                                         folderOf(open), filters.join(QStringLiteral(";;")));
}

QStringList askForModelOfProof(QWidget* parent, const QStringList& open) {
    const QString path =
        QFileDialog::getOpenFileName(parent, Dialogs::tr("Choose the model of the proof"), folderOf(open),
                                     Dialogs::tr("FlatZinc models (*.fzn);;All files (*)"));
    return path.isEmpty() ? QStringList() : QStringList{path};
}

} // namespace proofwalk
