#include "core/formats/sudoku/grid.hpp"

#include "core/base/phrases.hpp"
#include "core/formats/input_error.hpp"
#include "core/formats/size_limits.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace proofwalk::sudoku {
namespace {

[[noreturn]] void refuse(const std::string& file, const Row& row, const std::string& cause) {
    throw InputError(InputError::Kind::Invalid, file, row.line, cause);
}

bool isSure(const Row& row) {
    return !row.doubtful;
}

bool isFilled(const std::string& piece) {
    return !piece.empty();
}

/// "..4" and "080" can only be several cells.
bool isRunOfCells(const std::string& piece) {
    const bool mixed = std::ranges::any_of(piece, isOpenMark) && !std::ranges::all_of(piece, isOpenMark);
    return piece.size() > 2 && (mixed || piece.find('0') != std::string::npos);
}

std::size_t mostCommon(const std::map<std::size_t, int>& counts) {
    const auto rank = [](const auto& entry) { return std::pair(entry.second, isSide(entry.first)); };
    return counts.empty() ? 0 : std::ranges::max_element(counts, {}, rank)->first;
}

void splitIntoCharacters(Row& row) {
    std::vector<std::string> cells;
    std::vector<std::size_t> cellsBefore{0};
    for (const std::string& piece : row.pieces) {
        for (const char cell : piece)
            cells.emplace_back(1, cell);
        cellsBefore.push_back(cells.size());
    }
    // Without bars, blanks between runs of cells show the boxes.
    if (row.bars.size() <= 1)
        row.bars.assign(cellsBefore.begin() + 1, cellsBefore.end());
    else
        for (std::size_t& bar : row.bars)
            bar = cellsBefore[bar];
    row.pieces = std::move(cells);
}

/// Cuts the empty columns beside a grid that does not fill its sheet.
void cutMargins(std::vector<Row>& rows, Layout& layout, const std::string& file) {
    std::size_t left = layout.width;
    std::size_t right = layout.width;
    for (const Row& row : rows) {
        if (row.doubtful)
            continue;
        if (row.pieces.size() != layout.width)
            return;
        const auto& cells = row.pieces;
        left = std::min<std::size_t>(left, std::ranges::find_if(cells, isFilled) - cells.begin());
        right = std::min<std::size_t>(right,
                                      std::find_if(cells.rbegin(), cells.rend(), isFilled) - cells.rbegin());
    }
    // A sheet that can be a whole grid is one, with some rows open. Ten columns are more likely nine and a
    // margin.
    if (layout.width == 9 || (isSide(layout.width) && layout.width != 10 && rows.size() >= layout.width))
        return;
    const std::size_t side = layout.height == 7 || layout.height == 8 ? 9 : layout.height;
    if (!isSide(side) || side >= layout.width || left + right < layout.width - side)
        return;
    const std::size_t spare = layout.width - side;
    if (left > 0 && right > 0 && left + right > spare)
        refuse(file, rows.front(),
               "there are empty columns on both sides of the Sudoku, so it is unclear where it starts; write "
               "0 in its corners if they are open");
    const auto skipped = static_cast<std::ptrdiff_t>(std::min(left, spare));
    for (Row& row : rows) {
        if (row.pieces.size() != layout.width)
            continue;
        row.pieces.erase(row.pieces.begin(), row.pieces.begin() + skipped);
        row.pieces.resize(side);
    }
    layout.width = side;
}

/// Keeps those doubtful rows that the grid needs, if it is plain which they are.
void settleDoubtfulRows(std::vector<Row>& rows, const Layout& layout, const std::string& file,
                        plain::Warnings& warnings) {
    std::vector<std::string> usedCells;
    for (const Row& row : rows) {
        if (isSure(row) && layout.height < layout.width)
            usedCells.insert(usedCells.end(), row.pieces.begin(), row.pieces.end());
    }
    std::erase_if(rows, [&](const Row& row) {
        return row.doubtful &&
               (row.pieces.size() != layout.width || std::ranges::count(usedCells, row.pieces[0]) == 0);
    });
    if (rows.size() <= layout.width || layout.height >= layout.width)
        return;
    const auto above = std::ranges::find_if(rows, isSure) - rows.begin();
    const auto below = std::find_if(rows.rbegin(), rows.rend(), isSure) - rows.rbegin();
    const auto spare = static_cast<std::ptrdiff_t>(rows.size() - layout.width);
    if (above + below < spare || (above > 0 && below > 0 && above + below > spare))
        refuse(file, *std::ranges::find_if_not(rows, isSure),
               "it is unclear which of the empty rows belong to the Sudoku; write 0 in a cell of each one "
               "that does");
    rows.erase(rows.begin(), rows.begin() + std::min(above, spare));
    rows.resize(layout.width);
    if (above + below > spare)
        warnings.push_back(plain::located(
            file, rows.front().line, "the Sudoku is taken to start here, with empty rows as open cells"));
}

/// The width of the boxes, if every row draws them alike.
int drawnBoxWidth(const std::vector<Row>& rows) {
    const Row& first = *std::ranges::find_if(rows, isSure);
    for (std::size_t k = 0; k < first.bars.size(); ++k) {
        if (first.bars[k] != (k + 1) * first.bars[0])
            return 0;
    }
    const bool alike =
        std::ranges::all_of(rows, [&](const Row& row) { return row.doubtful || row.bars == first.bars; });
    return alike && !first.bars.empty() ? static_cast<int>(first.bars[0]) : 0;
}

} // namespace

Layout layoutOf(std::span<const Row> rows) {
    std::map<std::size_t, int> pieceCounts;
    std::map<std::size_t, int> characterCounts;
    std::size_t height = 0;
    std::size_t withRuns = 0;
    bool sheet = false;
    for (const Row& row : rows) {
        if (row.doubtful)
            continue;
        ++height;
        ++pieceCounts[row.pieces.size()];
        ++characterCounts[joined(row.pieces, "").size()];
        withRuns += std::ranges::any_of(row.pieces, isRunOfCells) ? 1 : 0;
        sheet = sheet || row.delimiter != 0;
    }
    const Layout byPiece{false, mostCommon(pieceCounts), height};
    const Layout byCharacter{true, mostCommon(characterCounts), height};
    if (2 * withRuns > height || (!sheet && byPiece.width < 4))
        return byCharacter;
    const bool runs = !sheet && byCharacter.width > byPiece.width && characterCounts.size() == 1 &&
                      byCharacter.holdsWholeGrids();
    return runs ? byCharacter : byPiece;
}

bool resemblesGrid(std::span<const Row> rows) {
    const Layout layout = layoutOf(rows);
    std::vector<Phrases> cells;
    for (Row row : rows.first(std::min<std::size_t>(rows.size(), 4 * largestSudokuSide))) {
        if (layout.byCharacter)
            splitIntoCharacters(row);
        cells.push_back(std::move(row.pieces));
    }
    // Rows of a 9x9 grid that lost cells still have its digits.
    const bool nearNine = layout.width >= 7 || (layout.height >= 7 && layout.height <= 9);
    return resemblesSudoku(cells, static_cast<int>(std::max<std::size_t>(layout.width, nearNine ? 9 : 4)));
}

Sudoku readGrid(std::vector<Row> rows, const std::string& file, plain::Warnings& warnings) {
    std::size_t characters = 0;
    for (const Row& row : rows) {
        for (const std::string& piece : row.pieces)
            characters += piece.size();
    }
    limits::gridBytes.require(characters, file, rows.front().line);
    Layout layout = layoutOf(rows);
    if (layout.byCharacter)
        std::ranges::for_each(rows, splitIntoCharacters);
    else if (!layout.holdsWholeGrids())
        cutMargins(rows, layout, file);
    const std::string width = std::to_string(layout.width);
    std::size_t number = 0;
    for (Row& row : rows) {
        number += isSure(row) ? 1 : 0;
        // Blanks after the last cell of a pasted row are no cells.
        while (row.delimiter != 0 && row.pieces.size() > layout.width && row.pieces.back().empty())
            row.pieces.pop_back();
        if (isSure(row) && row.pieces.size() != layout.width)
            refuse(file, row,
                   "row " + std::to_string(number) + " of the Sudoku has " +
                       counted(row.pieces.size(), "cell") + ", but other rows have " + width);
    }
    if (!isSide(layout.width))
        refuse(file, rows.front(),
               "these rows have " + counted(layout.width, "cell") +
                   ", but the side of a Sudoku is from 4 to 25 and no prime; a job shop starts with its "
                   "numbers of jobs and machines");
    settleDoubtfulRows(rows, layout, file, warnings);
    if (rows.size() != layout.width)
        refuse(file, rows.front(),
               "the Sudoku from here to line " + std::to_string(rows.back().line) + " has " +
                   counted(rows.size(), "row") + ", but with " + width + " cells in a row it needs " + width);
    WrittenGrid grid{static_cast<int>(layout.width), {}, {}, drawnBoxWidth(rows)};
    for (const Row& row : rows) {
        grid.cells.insert(grid.cells.end(), row.pieces.begin(), row.pieces.end());
        grid.lines.push_back(row.line);
    }
    return readCells(grid, file, warnings);
}

} // namespace proofwalk::sudoku
