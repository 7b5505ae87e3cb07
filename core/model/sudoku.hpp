#pragma once

#include "core/model/model.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace proofwalk {

struct SudokuCell {
    /// From 1; 0 for an open cell.
    int given = 0;
    /// Pencil marks of an open cell: bit d stands for the digit d + 1. With none, any digit may go there.
    std::uint32_t marks = 0;
    bool operator==(const SudokuCell&) const = default;
};

struct Sudoku {
    int boxHeight = 3;
    int boxWidth = 3;
    /// Row by row, `side() * side()` of them.
    std::vector<SudokuCell> cells;

    int side() const { return boxHeight * boxWidth; }
    bool operator==(const Sudoku&) const = default;
};

inline constexpr int largestSudokuSide = 25;

/// An open grid with the usual boxes: as square as can be, and no taller than wide. Nothing unless `side` is
/// from 4 to 25 and no prime.
std::optional<Sudoku> emptySudoku(int side);

/// Cell k is variable k. The constraints are the rows, columns and boxes, then the givens and pencil marks.
Model sudokuModel(const Sudoku& sudoku, const std::string& name);

/// The Sudoku from which `sudokuModel` builds exactly these variables and constraints, if there is one.
std::optional<Sudoku> sudokuOf(const Model& model);

} // namespace proofwalk
