#include "core/formats/sudoku/reader.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/formats/input_error.hpp"
#include "core/formats/sudoku/grid.hpp"

#include <algorithm>
#include <utility>

namespace proofwalk {
namespace {

using namespace sudoku;

/// Takes lines one by one, and gathers the rows between titles into grids.
class Finder {
public:
    explicit Finder(std::string file) : file_(std::move(file)) {}

    void take(const plain::Line& line) {
        if (plain::isComment(line.text)) {
            endParagraph();
            return;
        }
        const std::string_view whole = oneLineSudokuIn(line.text);
        std::optional<Row> row = whole.empty() ? rowOf(line) : std::nullopt;
        const std::size_t cells = row ? row->pieces.size() : 0;
        if (!whole.empty()) {
            endRows();
            addOneLine(line.number, std::string(whole), labelBeside(line.text, whole));
        } else if (!row) {
            endRows();
            title_ = plain::titleOf(line.text);
            ++proseLines_;
        } else if (cells > 0 && isFoldedGrid(*row)) {
            endRows();
            addFolded(std::move(*row));
        } else if (cells > 0) {
            rows_.push_back(std::move(*row));
        } else if (plain::trimmed(line.text).empty()) {
            endParagraph();
        }
    }

    /// Empty lines part grids, but also the bands of one grid, so paragraphs are joined until they make one.
    void endRows() {
        endParagraph();
        std::size_t loose = 0;
        for (std::size_t start = 0; start < rows_.size();) {
            const std::size_t end = endOfWholeGrids(start);
            if (end == start) {
                start = *std::ranges::upper_bound(paragraphEnds_, start);
                continue;
            }
            addRows(loose, start);
            addRows(start, end);
            loose = start = end;
        }
        addRows(loose, rows_.size());
        rows_.clear();
        paragraphEnds_.clear();
    }

    /// None if they are more likely other data, which must not be refused as a faulty Sudoku.
    std::vector<plain::Instance<Sudoku>> finish() try {
        endRows();
        // Somewhere in a long text or program, a few lines are bound to look like a grid.
        const bool lostInProse = proseLines_ > 100 + 20 * found_.size();
        if (plain::Warnings unheard;
            !found_.empty() &&
            (lostInProse || (!likely_[0] && 2 * std::ranges::count(likely_, true) < std::ssize(likely_))))
            found_[0].read(unheard);
        return std::move(found_);
    } catch (const InputError&) {
        return {};
    }

private:
    template <class Resembles>
    void judge(Resembles resembles) {
        constexpr std::size_t mostJudged = 20;
        if (likely_.size() < mostJudged)
            likely_.push_back(resembles());
    }

    /// A name before the puzzle, or a comment after it.
    static std::string labelBeside(std::string_view text, std::string_view whole) {
        const auto start = static_cast<std::size_t>(whole.data() - text.data());
        const std::size_t comment = text.find('#', start);
        const std::string_view label =
            comment != std::string_view::npos ? text.substr(comment) : text.substr(0, start);
        return label.find_first_of("<=") == std::string_view::npos && label.size() < 60
                   ? plain::titleOf(label)
                   : "";
    }

    /// All cells on one line, with something between the cells or between the rows.
    static bool isFoldedGrid(const Row& row) {
        const std::size_t count = row.pieces.size();
        // It may also be one row of a grid that is too large.
        if (count > largestSudokuSide)
            return !row.doubtful && sideOfCells(count) != 0 &&
                   (!resemblesSudoku({row.pieces}, static_cast<int>(count)) || resemblesSudoku(row.pieces));
        const auto isRow = [count](const std::string& piece) { return piece.size() == count; };
        return isSide(count) && std::ranges::all_of(row.pieces, isRow) && layoutOf({&row, 1}).byCharacter &&
               !row.doubtful;
    }

    void endParagraph() {
        if (paragraphEnds_.empty() || paragraphEnds_.back() != rows_.size())
            paragraphEnds_.push_back(rows_.size());
    }

    std::span<const Row> between(std::size_t start, std::size_t end) const {
        return std::span(rows_).subspan(start, end - start);
    }

    std::size_t endOfWholeGrids(std::size_t start) const {
        for (auto end = std::ranges::upper_bound(paragraphEnds_, start); end != paragraphEnds_.end(); ++end) {
            const Layout layout = layoutOf(between(start, *end));
            if (layout.holdsWholeGrids())
                return *end;
            if (*end - start > 2 * std::size_t{largestSudokuSide} ||
                layout.height > std::max<std::size_t>(layout.width, 3))
                break;
        }
        return start;
    }

    void addOneLine(int number, std::string cells, std::string name) {
        title_.clear();
        judge([&] {
            return resemblesSudoku(transformed(cells, [](char cell) { return std::string(1, cell); }));
        });
        found_.push_back(
            {std::move(name), [number, cells = std::move(cells), file = file_](plain::Warnings& warnings) {
                 return readOneLine({number, cells}, file, warnings);
             }});
    }

    void addFolded(Row row) {
        const int side = sideOfCells(row.pieces.size());
        if (row.pieces.size() <= largestSudokuSide) {
            addOneLine(row.line, joined(row.pieces, ""), "");
            return;
        }
        judge([&] { return resemblesSudoku(row.pieces); });
        found_.push_back(
            {"", [grid = WrittenGrid{side, std::move(row.pieces), std::vector<int>(side, row.line)},
                  file = file_](plain::Warnings& warnings) { return readCells(grid, file, warnings); }});
    }

    void addGrid(std::span<const Row> rows) {
        judge([&] { return resemblesGrid(rows); });
        found_.push_back({std::exchange(title_, {}),
                          [own = std::vector<Row>(rows.begin(), rows.end()), file = file_](
                              plain::Warnings& warnings) { return readGrid(own, file, warnings); }});
    }

    /// Lines of 16 cells are 4x4 Sudokus, unless they hold a digit that only a 16x16 grid has.
    bool addSmallOneLiners(std::span<const Row> rows) {
        const auto isSmall = [](const Row& row) {
            const std::string cells = joined(row.pieces, "");
            return row.pieces.size() == 1 && cells.size() >= 15 && cells.size() <= 17 &&
                   std::ranges::all_of(
                       cells, [](char cell) { return (cell >= '0' && cell <= '4') || isOpenMark(cell); });
        };
        if (!std::ranges::all_of(rows, [&](const Row& row) { return row.doubtful || isSmall(row); }))
            return false;
        for (const Row& row : rows) {
            if (!row.doubtful)
                addOneLine(row.line, row.pieces[0], "");
        }
        return true;
    }

    /// A date, a count or the grid's size above the rows or below them.
    static std::span<const Row> withoutNumericTitles(std::span<const Row> rows, std::size_t width) {
        const auto isTitle = [width](const Row& row) {
            return row.doubtful || (row.pieces.size() != width && joined(row.pieces, "").size() != width);
        };
        std::span<const Row> inner = rows;
        while (!inner.empty() && isTitle(inner.front()))
            inner = inner.subspan(1);
        while (!inner.empty() && isTitle(inner.back()))
            inner = inner.first(inner.size() - 1);
        return layoutOf(inner).holdsWholeGrids() && layoutOf(rows).height <= layoutOf(inner).height + 1
                   ? inner
                   : rows;
    }

    void addRows(std::size_t start, std::size_t end) {
        std::span<const Row> rows = between(start, end);
        if (addSmallOneLiners(rows))
            return;
        Layout layout = layoutOf(rows);
        if (!layout.holdsWholeGrids()) {
            rows = withoutNumericTitles(rows, layout.width);
            layout = layoutOf(rows);
        }
        if (!layout.holdsWholeGrids()) {
            // Less than this is a date or a rating rather than a faulty grid.
            if (layout.width >= 4 && (layout.height >= 3 || (layout.height > 0 && rows.size() >= 4)))
                addGrid(rows);
            return;
        }
        std::size_t first = 0;
        std::size_t sure = 0;
        for (std::size_t k = 0; k < rows.size(); ++k) {
            if (!rows[k].doubtful && ++sure % layout.width == 0)
                addGrid(rows.subspan(first, k + 1 - first));
            if (sure % layout.width == 0)
                first = k + 1;
        }
    }

    std::string file_;
    std::string title_;
    std::vector<Row> rows_;
    std::vector<std::size_t> paragraphEnds_;
    std::vector<plain::Instance<Sudoku>> found_;
    /// For the first few of those, whether it resembles a Sudoku.
    std::vector<bool> likely_;
    std::size_t proseLines_ = 0;
};

void takeJson(const Json& json, Finder& finder) {
    if (plain::lowerCase(json.key).starts_with("solution"))
        return;
    if (json.isString() && (json.key.empty() || !oneLineSudokuIn(json.text).empty()))
        finder.take({json.line, json.text});
    const auto isCell = [](const Json& item) {
        return item.type != Json::Type::Array && item.type != Json::Type::Object && item.text.size() <= 3;
    };
    if (json.type == Json::Type::Array && !json.items.empty() && std::ranges::all_of(json.items, isCell)) {
        const Phrases cells = transformed(json.items, [](const Json& item) {
            return item.text.empty() ? std::to_string(item.integer) : item.text;
        });
        finder.take({json.line, joined(cells, ";")});
        return;
    }
    for (const Json& item : json.items)
        takeJson(item, finder);
    if (!json.items.empty())
        finder.endRows();
}

} // namespace

std::vector<plain::Instance<Sudoku>> findSudokus(std::string_view text, const std::string& file) {
    const std::string ascii = withAsciiDrawing(text);
    Finder finder(file);
    // After [Puzzle], other sections hold the player's progress or the solution.
    bool sections = false;
    bool wanted = true;
    for (const plain::Line& line : plain::linesOf(ascii)) {
        const std::string_view content = plain::trimmed(line.text);
        if (content.size() > 4 && content.starts_with('[') && plain::isLetter(content[1]) &&
            content.ends_with(']')) {
            const bool puzzle = plain::lowerCase(content) == "[puzzle]";
            sections = sections || puzzle;
            wanted = puzzle || !sections;
            finder.endRows();
        } else if (wanted) {
            finder.take(line);
        }
    }
    return finder.finish();
}

std::vector<plain::Instance<Sudoku>> findSudokus(const Json& json, const std::string& file) {
    Finder finder(file);
    takeJson(json, finder);
    return finder.finish();
}

} // namespace proofwalk
