#pragma once

#include "core/model/sudoku.hpp"
#include "widgets/history.hpp"

#include <QObject>

namespace proofwalk {

/// The grid that a `SudokuEditor` shows, with each change to it. It needs no widget.
class SudokuDraft : public QObject {
    Q_OBJECT

public:
    /// A grid without cells stands for none.
    const Sudoku& grid() const { return history_.current().grid; }
    const Sudoku& original() const { return history_.first().grid; }
    bool edited() const { return grid() != original(); }
    /// Forgets the changes.
    void reset(const Sudoku& grid);
    /// A change that can be undone, made at this cell.
    void replace(Sudoku grid, int cell = 0);
    bool canStep(bool forwards) const { return history_.canStep(forwards); }
    /// Redoes or undoes a change, if there is one.
    void step(bool forwards);

signals:
    void changed(int cell);

private:
    struct State {
        Sudoku grid;
        /// Where the change that led here was made.
        int cell = 0;
    };

    History<State> history_;
};

} // namespace proofwalk
