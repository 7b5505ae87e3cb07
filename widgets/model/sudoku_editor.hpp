#pragma once

#include "core/model/sudoku.hpp"

#include <QWidget>

#include <vector>

namespace proofwalk {

/// A grid to type digits into, which remembers each change.
class SudokuEditor : public QWidget {
    Q_OBJECT

public:
    explicit SudokuEditor(QWidget* parent = nullptr);

    /// Forgets the changes. A grid without cells stands for none.
    void setGrid(const Sudoku& grid);
    /// A change that can be undone.
    void replace(Sudoku grid);
    const Sudoku& grid() const { return history_[now_].grid; }
    /// Whether it differs from the one that was set.
    bool edited() const { return grid() != history_.front().grid; }
    bool canUndo() const { return now_ > 0; }
    bool canRedo() const { return now_ + 1 < history_.size(); }
    void undo();
    void redo();
    /// Cells count row by row from 0; those out of range go to the nearest end.
    void moveTo(int cell);

signals:
    void changed();

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    struct State {
        Sudoku grid;
        /// Where the change that led here was made.
        int cell = 0;
    };

    void type(QChar character);
    void put(int digit);
    void announce(int cell);
    bool clashes(int cell) const;
    QRect boxOf(int cell) const;
    void paintCell(QPainter& painter, int cell) const;

    /// Never empty.
    std::vector<State> history_ = std::vector<State>(1);
    std::size_t now_ = 0;
    int cursor_ = 0;
    /// The digit just typed, if a second may follow to make a number of the grid; else 0.
    int tens_ = 0;
};

} // namespace proofwalk
