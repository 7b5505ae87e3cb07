#pragma once

#include "core/formats/plain_text.hpp"
#include "core/model/sudoku.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace proofwalk::sudoku {

/// What people write for an open cell. A zero is one too, except among the symbols 0 to F.
inline constexpr std::string_view openMarks = "._-*?xX";

inline bool isOpenMark(char character) {
    return openMarks.find(character) != std::string_view::npos;
}

bool isSide(std::size_t count);
/// The side of a Sudoku of this many cells, or 0.
int sideOfCells(std::size_t count);

/// A Sudoku as it was written, its cells not yet understood.
struct WrittenGrid {
    int side = 0;
    std::vector<std::string> cells;
    /// The line of each row.
    std::vector<int> lines;
    /// The cells between two drawn bars, or 0.
    int boxWidth = 0;
};

/// Whether rows of cells are more likely a faulty Sudoku than other data. In a Sudoku, nearly every cell that
/// is not open has a digit that its row has only once, or rising pencil marks. In other numbers, few have.
bool resemblesSudoku(const std::vector<std::vector<std::string>>& rows, int side);
/// The same for cells that all stand on one line.
bool resemblesSudoku(const std::vector<std::string>& cells);

/// Throws `InputError`.
Sudoku readCells(const WrittenGrid& grid, const std::string& file, plain::Warnings& warnings);

/// A whole Sudoku with a character for each cell, or with nine for each cell of pencil marks.
/// Throws `InputError`.
Sudoku readOneLine(const plain::Line& line, const std::string& file, plain::Warnings& warnings);

} // namespace proofwalk::sudoku
