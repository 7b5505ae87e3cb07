#include "widgets/model/sudoku_draft.hpp"

namespace proofwalk {

void SudokuDraft::reset(const Sudoku& grid) {
    history_.reset({grid});
    emit changed(0);
}

void SudokuDraft::replace(Sudoku grid, int cell) {
    if (grid == this->grid())
        return;
    history_.push({std::move(grid), cell});
    emit changed(cell);
}

void SudokuDraft::step(bool forwards) {
    if (!canStep(forwards))
        return;
    const int undone = history_.current().cell;
    history_.step(forwards);
    emit changed(forwards ? history_.current().cell : undone);
}

} // namespace proofwalk
