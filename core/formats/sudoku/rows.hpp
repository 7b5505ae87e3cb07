#pragma once

#include "core/formats/plain_text.hpp"

#include <optional>
#include <string>
#include <vector>

namespace proofwalk::sudoku {

/// A line that may be a row of a grid. Whether a piece is one cell or a run of cells shows only from the
/// rows around it.
struct Row {
    int line = 0;
    /// The cells of a spreadsheet, or else what stands between blanks and bars.
    std::vector<std::string> pieces;
    /// For each drawn bar, the number of pieces before it.
    std::vector<std::size_t> bars;
    /// 0 unless it comes from a spreadsheet.
    char delimiter = 0;
    /// Empty cells or dashes alone: a row with no givens, or just a gap or a rule.
    bool doubtful = false;
};

/// Nothing for a title or other prose. A frame or an empty line is a row with no pieces.
std::optional<Row> rowOf(const plain::Line& line);

/// The part of the line that is, or is plainly meant to be, a whole Sudoku with a character for each cell.
/// Empty if there is none.
std::string_view oneLineSudokuIn(std::string_view text);

/// The text with typographic dots, dashes and frames replaced by their ASCII look-alikes.
std::string withAsciiDrawing(std::string_view text);

} // namespace proofwalk::sudoku
