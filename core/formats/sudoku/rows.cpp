#include "core/formats/sudoku/rows.hpp"

#include "core/formats/sudoku/cells.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace proofwalk::sudoku {
namespace {

using plain::isDigit;
using plain::isLetter;

bool isPlainCell(char character) {
    return isDigit(character) || isOpenMark(character);
}

bool holdsOnly(std::string_view text, std::string_view allowed) {
    return text.find_first_not_of(allowed) == std::string_view::npos;
}

void splitDrawnRow(std::string_view text, Row& row) {
    for (const std::string& box : plain::wordsOf(text, "|!:")) {
        const std::vector<std::string> words = plain::wordsOf(box, " \t\"/");
        row.pieces.insert(row.pieces.end(), words.begin(), words.end());
        if (!words.empty())
            row.bars.push_back(row.pieces.size());
    }
}

/// Spreadsheets and numerical libraries write 7 as "7.0" or "7E+00".
void respellNumbers(Row& row) {
    for (std::string& piece : row.pieces) {
        const bool respelt = piece.find('+') != std::string::npos ||
                             (row.delimiter != 0 && piece.find_first_of(".,") != std::string::npos);
        if (const std::optional<Value> number = respelt ? plain::wholeNumber(piece) : std::nullopt)
            piece = std::to_string(*number);
    }
}

/// A word among the digits of a spreadsheet row, to be reported as a faulty cell.
bool hasOneFaultyCell(const Row& row) {
    const auto count = [&](std::size_t least, std::size_t most) {
        return std::ranges::count_if(row.pieces, [&](const std::string& piece) {
            return piece.size() >= least && piece.size() <= most;
        });
    };
    return row.delimiter != 0 && row.pieces.size() >= 4 && count(2, std::string::npos) == 1 &&
           count(1, 1) >= 2;
}

/// Tells cells from words. One stray character is let through, to be reported as the typing error it is.
bool looksLikeCells(const Row& row) {
    std::string all;
    std::size_t longest = 0;
    for (const std::string& piece : row.pieces) {
        const bool placed = piece.size() == 2 && (piece[0] | 0x20) == 'u';
        all += placed ? piece.substr(1) : piece;
        longest = std::max(longest, piece.size());
    }
    std::erase_if(all, [](char character) { return character == ' ' || character == ','; });
    const auto foreign = all.size() - std::ranges::count_if(all, isPlainCell);
    if (foreign == 0 || (foreign == 1 && (all.size() >= 6 || (row.pieces.size() >= 4 && all.size() > 1))))
        return true;
    const std::size_t width = longest == 1 ? row.pieces.size() : all.size();
    const bool evenPieces = longest == 1 || std::ranges::all_of(row.pieces, [&](const std::string& piece) {
                                return piece.size() + 1 >= longest;
                            });
    return width > 9 && evenPieces && std::ranges::all_of(all, [width](char symbol) {
               return isPlainCell(symbol) ||
                      (isLetter(symbol) && std::cmp_less((symbol | 0x20) - 'a', width));
           });
}

bool isWholeSudoku(std::string_view run, bool alone) {
    // Alone on its line, a run of 16 may as well be one row of a 16x16 grid.
    if (run.size() == 16)
        return !alone && holdsOnly(run, "01234.");
    if (run.size() < 30 || (std::ranges::none_of(run, isDigit) && run.find('.') == std::string_view::npos))
        return false;
    const auto plainCells = static_cast<std::size_t>(std::ranges::count_if(run, isPlainCell));
    const auto dashes = static_cast<std::size_t>(std::ranges::count(run, '-'));
    if (dashes > 0 && std::ranges::none_of(run, isDigit))
        return false;
    if (holdsOnly(run, "."))
        return sideOfCells(run.size()) != 0;
    return plainCells + 2 >= run.size() || sideOfCells(run.size()) > 9 ||
           (run.size() > 100 && 2 * plainCells > run.size());
}

} // namespace

std::optional<Row> rowOf(const plain::Line& line) {
    Row row{line.number};
    std::string text(line.text);
    // Rows copied from a program: "[5, 3, 0]," and the like.
    if (text.find_first_of("]})") != std::string::npos && text.find_first_of("[{(") != std::string::npos) {
        text.erase(text.find_last_of("]})"));
        text.erase(0, text.find_first_of("[{("));
        std::erase_if(text, [](char character) { return holdsOnly({&character, 1}, "[]{}()'"); });
        text = plain::trimmed(text);
        if (text.size() < 7)
            return std::nullopt;
    }
    const bool drawsRule =
        text.find_first_of("+='") != std::string::npos ||
        (text.find("--") != std::string::npos && text.find_first_of(".*:") != std::string::npos);
    if (holdsOnly(text, " ") || (drawsRule && holdsOnly(text, " \t-=+*|!.:',;")))
        return row;
    if (const char delimiter = plain::delimiterOf(text); delimiter != 0) {
        row.pieces = plain::fieldsOf(text, delimiter);
        const auto filled =
            std::ranges::count_if(row.pieces, [](const std::string& piece) { return !piece.empty(); });
        // An indented or padded line of a drawn grid is no row of a spreadsheet.
        const bool drawn = text.find('|') != std::string::npos || (filled <= 1 && row.pieces.size() < 4);
        if (drawn) {
            row.pieces.clear();
            std::ranges::replace(text, delimiter, ' ');
        } else {
            row.delimiter = delimiter;
        }
    }
    if (row.delimiter == 0)
        splitDrawnRow(text, row);
    row.doubtful =
        std::ranges::all_of(row.pieces, [](const std::string& piece) { return holdsOnly(piece, "-_*"); });
    respellNumbers(row);
    return looksLikeCells(row) || hasOneFaultyCell(row) ? std::optional(std::move(row)) : std::nullopt;
}

std::string_view oneLineSudokuIn(std::string_view text) {
    text = plain::trimmed(text);
    const auto inRun = [](char character) {
        return isDigit(character) || isLetter(character) || (character != '?' && isOpenMark(character));
    };
    std::string_view found;
    for (const auto* at = text.begin(); at != text.end();) {
        const auto* const start = std::find_if(at, text.end(), inRun);
        at = std::find_if_not(start, text.end(), inRun);
        const std::string_view run(start, at);
        if (!isWholeSudoku(run, run.size() == text.size()))
            continue;
        // Data sets put the solution beside the puzzle, on either side.
        if (run.find_first_of("0._-*xX") != std::string_view::npos)
            return run;
        if (found.empty())
            found = run;
    }
    return found;
}

std::string withAsciiDrawing(std::string_view text) {
    static constexpr auto lookAlikes = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"·", "."},
        {"•", "."},
        {"∙", "."},
        {"⋅", "."},
        {"□", "."},
        {"…", "..."},
        {"–", "-"},
        {"│", "|"},
        {"┃", "|"},
        {"║", "|"},
        {"¦", "|"},
        {"\u00A0", " "},
        {"\u202F", " "},
        {"\u200B", ""},
    });
    std::string ascii;
    ascii.reserve(text.size());
    while (!text.empty()) {
        std::pair<std::string_view, std::string_view> change{text.substr(0, 1), text.substr(0, 1)};
        if ((text[0] & 0x80) != 0) {
            const auto* const known = std::ranges::find_if(
                lookAlikes, [text](const auto& pair) { return text.starts_with(pair.first); });
            if (known != lookAlikes.end())
                change = *known;
            else if (text.starts_with("\xE2\x94") || text.starts_with("\xE2\x95")) // Box Drawing
                change = {text.substr(0, 3), "+"};
        }
        ascii += change.second;
        text.remove_prefix(change.first.size());
    }
    return ascii;
}

} // namespace proofwalk::sudoku
