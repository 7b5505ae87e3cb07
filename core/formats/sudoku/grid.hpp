#pragma once

#include "core/formats/sudoku/cells.hpp"
#include "core/formats/sudoku/rows.hpp"

#include <span>

namespace proofwalk::sudoku {

/// How rows that belong together are laid out.
struct Layout {
    /// Each character is a cell, rather than each piece.
    bool byCharacter = false;
    /// The number of cells that most rows have.
    std::size_t width = 0;
    /// The rows that are not doubtful.
    std::size_t height = 0;

    bool holdsWholeGrids() const { return isSide(width) && height > 0 && height % width == 0; }
};

Layout layoutOf(std::span<const Row> rows);

/// As `resemblesSudoku`.
bool resemblesGrid(std::span<const Row> rows);

/// Reads rows that should make one grid, with any gaps, rules and margins around it. Throws `InputError`.
Sudoku readGrid(std::vector<Row> rows, const std::string& file, plain::Warnings& warnings);

} // namespace proofwalk::sudoku
