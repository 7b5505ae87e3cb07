#include "core/formats/sudoku/cells.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/formats/input_error.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace proofwalk::sudoku {
namespace {

using plain::isDigit;
using plain::isLetter;

/// How the digits above 9 are written.
enum class Symbols : std::uint8_t { OneToNineThenLetters, ZeroToNineThenLetters, LettersOnly };

Symbols symbolsOf(const WrittenGrid& grid) {
    std::string used;
    for (const std::string& cell : grid.cells)
        used += plain::lowerCase(cell);
    const auto has = [&](std::string_view any) { return used.find_first_of(any) != std::string::npos; };
    if (grid.side <= 9 || !has("abcdefghijklmnop"))
        return Symbols::OneToNineThenLetters;
    if (!has("123456789"))
        return Symbols::LettersOnly;
    // A zero is a symbol only where something else marks the open cells and the last letter is missing.
    const bool lastLetter = has(std::string(1, static_cast<char>('a' + grid.side - 10)));
    const bool otherwiseOpen = has(openMarks) || std::ranges::any_of(grid.cells, &std::string::empty) ||
                               std::ranges::count(used, '0') <= grid.side;
    return has("0") && otherwiseOpen && !lastLetter ? Symbols::ZeroToNineThenLetters
                                                    : Symbols::OneToNineThenLetters;
}

/// 0 for an open cell, and -1 for no symbol at all.
int digitOf(char symbol, Symbols symbols, int side) {
    const int shift = symbols == Symbols::ZeroToNineThenLetters ? 1 : 0;
    if (isDigit(symbol))
        return symbol - '0' + shift;
    const int letter = (symbol | 0x20) - 'a' + (symbols == Symbols::LettersOnly ? 1 : 10 + shift);
    if (isLetter(symbol) && letter <= side)
        return letter;
    return isOpenMark(symbol) ? 0 : -1;
}

std::optional<SudokuCell> cellOf(std::string_view text, Symbols symbols, int side) {
    // SudoCue puts a "u" before a digit that the player placed.
    if (side <= 9 && text.size() == 2 && (text[0] | 0x20) == 'u')
        text.remove_prefix(1);
    if (text.size() == 1) {
        const int digit = digitOf(text[0], symbols, side);
        return digit >= 0 && digit <= side ? std::optional(SudokuCell{digit}) : std::nullopt;
    }
    if (std::ranges::all_of(text, isOpenMark))
        return SudokuCell{};
    const std::optional<Value> number = plain::wholeNumber(text);
    if (number && *number >= 0 && *number <= side)
        return SudokuCell{static_cast<int>(*number)};
    // Above 9, "123" could be 1 and 23, or 12 and 3.
    if (side > 9)
        return std::nullopt;
    SudokuCell cell;
    for (const char mark : text) {
        if (mark == ' ' || mark == ',')
            continue;
        if (mark < '1' || mark > '0' + side || (cell.marks >> (mark - '1') & 1U) != 0)
            return std::nullopt;
        cell.marks |= 1U << (mark - '1');
    }
    return cell;
}

} // namespace

bool isSide(std::size_t count) {
    return count >= 4 && count <= largestSudokuSide && (count % 2 == 0 || count % 3 == 0 || count == 25);
}

int sideOfCells(std::size_t count) {
    for (std::size_t side = 4; side <= largestSudokuSide; ++side) {
        if (side * side == count && isSide(side))
            return static_cast<int>(side);
    }
    return 0;
}

bool resemblesSudoku(const std::vector<Phrases>& rows, int side) {
    WrittenGrid all{side};
    for (const Phrases& row : rows)
        append(all.cells, row);
    const Symbols symbols = symbolsOf(all);
    std::size_t sound = 0;
    std::size_t faulty = 0;
    for (const Phrases& row : rows) {
        std::set<int> givens;
        for (const std::string& text : row) {
            const std::optional<SudokuCell> cell = cellOf(text, symbols, side);
            if (cell && cell->marks != 0)
                ++(std::ranges::is_sorted(joined(plain::wordsOf(text, " ,"), "")) ? sound : faulty);
            else if (!cell || cell->given != 0)
                ++(cell && givens.insert(cell->given).second ? sound : faulty);
        }
    }
    // A few digits among dots may be a page number, and a full grid of an unusual size is just a table.
    return sound > faulty && sound >= (side > 4 ? 4U : 1U) && faulty <= std::max<std::size_t>(2, sound / 6) &&
           (side == 9 || sound + faulty < all.cells.size());
}

bool resemblesSudoku(const Phrases& cells) {
    const auto hasSide = [&](int side) {
        std::vector<Phrases> rows((cells.size() + side - 1) / side);
        for (std::size_t k = 0; k < cells.size(); ++k)
            rows[k / side].push_back(cells[k]);
        return resemblesSudoku(rows, side);
    };
    // A cell too few or too many, or else one of the usual sizes cut short.
    const auto root = static_cast<int>(std::lround(std::sqrt(cells.size())));
    return (isSide(root) && hasSide(root)) || hasSide(9) || (root > 9 && hasSide(16));
}

Sudoku readCells(const WrittenGrid& grid, const std::string& file, plain::Warnings& warnings) {
    const int side = grid.side;
    Sudoku sudoku = emptySudoku(side).value_or(Sudoku{});
    const Symbols symbols = symbolsOf(grid);
    for (std::size_t k = 0; k < sudoku.cells.size(); ++k) {
        const std::optional<SudokuCell> cell = cellOf(grid.cells[k], symbols, side);
        if (!cell)
            throw InputError(InputError::Kind::Invalid, file, grid.lines[k / side],
                             "row " + std::to_string(k / side + 1) + ", column " +
                                 std::to_string(k % side + 1) + " of the Sudoku holds " +
                                 inQuotes(grid.cells[k]) + ", but a cell is 1 to " + std::to_string(side) +
                                 (side <= 9 ? ", several of these as pencil marks" : "") +
                                 ", or \".\" if it is open");
        sudoku.cells[k] = *cell;
    }
    const auto warn = [&](const std::string& text) {
        warnings.push_back(plain::located(file, grid.lines[0], text));
    };
    if (grid.boxWidth > 1 && grid.boxWidth < side && side % grid.boxWidth == 0) {
        sudoku.boxWidth = grid.boxWidth;
        sudoku.boxHeight = side / grid.boxWidth;
    } else if (sudoku.boxHeight != sudoku.boxWidth) {
        warn("the boxes are taken to be " + counted(sudoku.boxHeight, "row") + " by " +
             counted(sudoku.boxWidth, "column") + "; for another shape, draw \"|\" between them");
    }
    if (symbols == Symbols::ZeroToNineThenLetters)
        warn("the symbols start at 0, so each is shown one higher: 0 as 1, and A as 11");
    return sudoku;
}

Sudoku readOneLine(const plain::Line& line, const std::string& file, plain::Warnings& warnings) {
    const std::size_t slots = line.text.size() == 729 ? 9 : 1;
    const int side = sideOfCells(line.text.size() / slots);
    if (side == 0)
        throw InputError(InputError::Kind::Invalid, file, line.number,
                         "this Sudoku has " + counted(line.text.size(), "cell") +
                             ", but a 9x9 one has 81 (4x4 has 16, 6x6 has 36, 16x16 has 256)");
    WrittenGrid grid{side, {}, std::vector<int>(side, line.number)};
    for (std::size_t k = 0; k < line.text.size(); k += slots) {
        std::string& cell = grid.cells.emplace_back(line.text.substr(k, slots));
        if (slots == 1)
            continue;
        std::erase_if(cell, [](char slot) { return slot == '0' || isOpenMark(slot); });
        if (cell.empty())
            throw InputError(InputError::Kind::Invalid, file, line.number,
                             "cell " + std::to_string(grid.cells.size()) +
                                 " of the Sudoku has no pencil mark left");
    }
    return readCells(grid, file, warnings);
}

} // namespace proofwalk::sudoku
