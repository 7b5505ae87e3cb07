#include "app/window/pages/sudoku_page.hpp"

#include "widgets/model/sudoku_editor.hpp"

#include <QComboBox>

namespace proofwalk {

SudokuPage::SudokuPage(Session& session, QWidget* parent)
    : QuestionPage(QStringLiteral("sudoku"), session, parent),
      editor_(new SudokuEditor(session.draft(), this)), size_(new QComboBox(this)) {
    size_->setObjectName("sudokuSize");
    size_->setAccessibleName(tr("Size of the grid"));
    size_->setMaxVisibleItems(largestSudokuSide);
    for (int side = 4; side <= largestSudokuSide; ++side) {
        if (const std::optional<Sudoku> grid = emptySudoku(side))
            size_->addItem(
                tr("%1 × %1, with boxes of %2 × %3").arg(side).arg(grid->boxHeight).arg(grid->boxWidth),
                side);
    }
    fields()->addWidget(size_, 0, Qt::AlignLeft);
    setMainWidget(editor_);
    connect(size_, &QComboBox::activated, this, [this, &session] {
        const std::optional<Sudoku> grid = emptySudoku(size_->currentData().toInt());
        if (grid && grid->side() != editor_->grid().side())
            session.draft().replace(*grid);
        editor_->setFocus();
    });
    connect(&session.draft(), &SudokuDraft::changed, this, &SudokuPage::ask);
}

void SudokuPage::ask() {
    // Only a new grid can change its size.
    const bool isNew = session().request().paths.contains(typedPath());
    size_->setVisible(isNew);
    const int side = editor_->grid().side();
    size_->setCurrentIndex(size_->findData(side));
    QStringList help{
        tr("Type a digit, or Space for an empty cell. The arrow keys move, Delete clears, Ctrl+Z "
           "undoes and Enter explains.")};
    if (side > 9)
        help << tr("From 10 up, type both digits, or a letter: A is 10.");
    if (!isNew)
        help << tr("The file stays as it is. Ctrl+S saves a copy.");
    setTexts(isNew ? tr("Type the givens") : tr("Change the givens"), help.join(QStringLiteral("\n\n")));
}

} // namespace proofwalk
