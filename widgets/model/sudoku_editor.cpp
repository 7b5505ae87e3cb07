#include "widgets/model/sudoku_editor.hpp"

#include "widgets/marks.hpp"

#include <QKeyEvent>
#include <QPainter>

#include <algorithm>

namespace proofwalk {

SudokuEditor::SudokuEditor(SudokuDraft& draft, QWidget* parent) : QWidget(parent), draft_(draft) {
    setAccessibleName(tr("Sudoku grid"));
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(300, 300);
    connect(&draft, &SudokuDraft::changed, this, &SudokuEditor::moveTo);
}

void SudokuEditor::moveTo(int cell) {
    const int side = grid().side();
    cursor_ = std::clamp(cell, 0, side * side - 1);
    tens_ = 0;
    const int given = grid().cells.empty() ? 0 : grid().cells[cursor_].given;
    setAccessibleDescription(tr("Row %1, column %2: %3")
                                 .arg(cursor_ / side + 1)
                                 .arg(cursor_ % side + 1)
                                 .arg(given == 0 ? tr("empty") : QString::number(given)));
    update();
}

void SudokuEditor::put(int digit) {
    Sudoku next = grid();
    next.cells[cursor_] = {digit};
    draft_.replace(std::move(next), cursor_);
}

void SudokuEditor::type(QChar character) {
    const int side = grid().side();
    const char16_t letter = character.toUpper().unicode();
    int number = character.digitValue();
    if (number >= 0 && tens_ * 10 + number <= side)
        number += tens_ * 10;
    else if (letter >= u'A' && letter <= u'Z')
        number = letter - u'A' + 10;
    else if (letter == u'.' || letter == u' ')
        number = tens_;
    if (number < 0 || number > side)
        return;
    put(number);
    if (number > 0 && number * 10 <= side && character.isDigit())
        tens_ = number;
    else
        moveTo(cursor_ + 1);
}

void SudokuEditor::keyPressEvent(QKeyEvent* event) {
    if (grid().cells.empty())
        return QWidget::keyPressEvent(event);
    const int side = grid().side();
    const int rowStart = cursor_ - cursor_ % side;
    switch (event->key()) {
    case Qt::Key_Left:
        return moveTo(cursor_ - 1);
    case Qt::Key_Right:
        return moveTo(cursor_ + 1);
    case Qt::Key_Up:
        return moveTo(cursor_ >= side ? cursor_ - side : cursor_);
    case Qt::Key_Down:
        return moveTo(cursor_ + side < side * side ? cursor_ + side : cursor_);
    case Qt::Key_Home:
        return moveTo(rowStart);
    case Qt::Key_End:
        return moveTo(rowStart + side - 1);
    case Qt::Key_Backspace:
        if (grid().cells[cursor_] == SudokuCell())
            moveTo(cursor_ - 1);
        return put(0);
    case Qt::Key_Delete:
        return put(0);
    default:
        if (event->text().size() == 1 && event->text().front().isPrint() &&
            !event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier))
            return type(event->text().front());
        QWidget::keyPressEvent(event);
    }
}

void SudokuEditor::mousePressEvent(QMouseEvent* event) {
    for (int cell = 0; cell < std::ssize(grid().cells); ++cell) {
        if (boxOf(cell).contains(event->position().toPoint()))
            moveTo(cell);
    }
}

QRect SudokuEditor::boxOf(int cell) const {
    const int side = grid().side();
    const int pitch = std::min(96, (std::min(width(), height()) - 8) / side);
    return {(width() - pitch * side) / 2 + cell % side * pitch,
            (height() - pitch * side) / 2 + cell / side * pitch, pitch, pitch};
}

bool SudokuEditor::clashes(int cell) const {
    const Sudoku& sudoku = grid();
    const int side = sudoku.side();
    const auto box = [&](int k) {
        return std::pair(k / side / sudoku.boxHeight, k % side / sudoku.boxWidth);
    };
    for (int other = 0; other < side * side; ++other) {
        if (other != cell && sudoku.cells[other].given == sudoku.cells[cell].given &&
            (other / side == cell / side || other % side == cell % side || box(other) == box(cell)))
            return true;
    }
    return false;
}

void SudokuEditor::paintCell(QPainter& painter, int cell) const {
    const Theme theme = Theme::of(palette());
    const Sudoku& sudoku = grid();
    const Sudoku& original = draft_.original();
    const SudokuCell& content = sudoku.cells[cell];
    const QRectF box = boxOf(cell);
    const bool differs = original.side() == sudoku.side() && original.cells[cell] != content &&
                         original != emptySudoku(original.side());
    if (differs)
        painter.fillRect(box, theme.tint(Role::Derived));
    if (content.given != 0) {
        if (clashes(cell))
            drawMark(painter, box.adjusted(3, 3, -3, -3), Role::Conflict, theme);
        drawLabel(painter, box, QString::number(content.given), sizedFont(font(), box.height() * 0.54, true),
                  theme.ink);
        return;
    }
    const QSizeF slot(box.width() / sudoku.boxWidth, box.height() / sudoku.boxHeight);
    for (int digit = 0; digit < sudoku.side(); ++digit) {
        const int row = digit / sudoku.boxWidth;
        const QPointF offset(digit % sudoku.boxWidth * slot.width(), row * slot.height());
        if ((content.marks >> digit & 1U) != 0)
            drawLabel(painter, {box.topLeft() + offset, slot}, QString::number(digit + 1),
                      sizedFont(font(), slot.width() * 0.7), theme.muted());
    }
}

void SudokuEditor::paintEvent(QPaintEvent* /*event*/) {
    const Sudoku& sudoku = grid();
    if (sudoku.cells.empty())
        return;
    const Theme theme = Theme::of(palette());
    const int side = sudoku.side();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (int cell = 0; cell < side * side; ++cell)
        paintCell(painter, cell);
    const QRect whole = boxOf(0) | boxOf(side * side - 1);
    const int pitch = boxOf(0).width();
    for (const int weight : {1, 2}) {
        const QColor colour = weight == 1 ? theme.rule() : theme.ink;
        for (int line = 0; line <= side; ++line) {
            if (weight == 1 || line % sudoku.boxWidth == 0)
                painter.fillRect(whole.left() + line * pitch - 1, whole.top() - 1, weight, whole.height() + 2,
                                 colour);
            if (weight == 1 || line % sudoku.boxHeight == 0)
                painter.fillRect(whole.left() - 1, whole.top() + line * pitch - 1, whole.width() + 2, weight,
                                 colour);
        }
    }
    painter.setBrush(Qt::NoBrush);
    painter.setPen(QPen(hasFocus() ? theme.colour(Role::Used) : theme.muted(), 4));
    painter.drawRect(boxOf(cursor_));
}

} // namespace proofwalk
