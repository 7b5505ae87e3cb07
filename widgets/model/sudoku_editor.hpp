#pragma once

#include "widgets/model/sudoku_draft.hpp"

#include <QWidget>

namespace proofwalk {

/// A grid to type digits into.
class SudokuEditor : public QWidget {
    Q_OBJECT

public:
    SudokuEditor(SudokuDraft& draft, QWidget* parent);

    const Sudoku& grid() const { return draft_.grid(); }
    /// Cells count row by row from 0; those out of range go to the nearest end.
    void moveTo(int cell);

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    void type(QChar character);
    void put(int digit);
    bool clashes(int cell) const;
    QRect boxOf(int cell) const;
    void paintCell(QPainter& painter, int cell) const;

    SudokuDraft& draft_;
    int cursor_ = 0;
    /// The digit just typed, if a second may follow to make a number of the grid; else 0.
    int tens_ = 0;
};

} // namespace proofwalk
