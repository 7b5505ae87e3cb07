#include "core/generate/generate.hpp"

#include "core/base/sorted.hpp"
#include "core/solve/oracle.hpp"

#include <array>
#include <bit>

namespace proofwalk {
namespace {

constexpr int side = 9;
constexpr int cellCount = side * side;

/// Digits by cell, 0 where it is open. A plain search answers the hundred questions that a puzzle takes
/// sooner than a solver could load them.
class Grid {
public:
    int at(int cell) const { return digits_[cell]; }

    void set(int cell, int digit) {
        // Bit 0, which an open cell flips, is never read.
        for (const int house : housesOf(cell))
            used_[house] ^= 1U << digits_[cell] ^ 1U << digit;
        digits_[cell] = digit;
    }

    /// The digits that no cell in a house of this one holds.
    std::vector<int> candidates(int cell) const {
        std::vector<int> digits;
        for (unsigned left = allowed(cell); left != 0; left &= left - 1)
            digits.push_back(std::countr_zero(left));
        return digits;
    }

    /// Fills the open cells, trying digits in a random order. Unchanged if that cannot be done.
    bool complete(Random& random) {
        const int cell = tightestCell();
        if (cell < 0)
            return true;
        std::vector<int> digits = candidates(cell);
        random.shuffle(digits);
        for (const int digit : digits) {
            set(cell, digit);
            if (complete(random))
                return true;
        }
        set(cell, 0);
        return false;
    }

    Sudoku sudoku() const {
        Sudoku result{3, 3, std::vector<SudokuCell>(cellCount)};
        for (int cell = 0; cell < cellCount; ++cell)
            result.cells[cell].given = digits_[cell];
        return result;
    }

private:
    static std::array<int, 3> housesOf(int cell) {
        const int row = cell / side;
        const int column = cell % side;
        return {row, side + column, 2 * side + row / 3 * 3 + column / 3};
    }

    unsigned allowed(int cell) const {
        const auto [row, column, box] = housesOf(cell);
        return ~(used_[row] | used_[column] | used_[box]) & ((2U << side) - 2);
    }

    /// Negative if none is open.
    int tightestCell() const {
        int best = -1;
        int fewest = side + 1;
        for (int cell = 0; cell < cellCount && fewest > 1; ++cell) {
            if (digits_[cell] == 0 && std::popcount(allowed(cell)) < fewest) {
                best = cell;
                fewest = std::popcount(allowed(cell));
            }
        }
        return best;
    }

    std::array<int, cellCount> digits_{};
    std::array<unsigned, std::size_t{3} * side> used_{};
};

/// Whether the puzzle would still have one solution without this given.
bool isNeedless(const Grid& puzzle, int cell, Random& random) {
    for (const int digit : puzzle.candidates(cell)) {
        Grid other = puzzle;
        other.set(cell, digit);
        if (other.complete(random))
            return false;
    }
    return true;
}

/// Whether every open cell still has a digit that it could take, so that no glance shows the mistake.
bool looksSound(const Grid& puzzle) {
    for (int cell = 0; cell < cellCount; ++cell) {
        if (puzzle.at(cell) == 0 && puzzle.candidates(cell).empty())
            return false;
    }
    return true;
}

constexpr int shopSize = 5;
constexpr Value longestDuration = 9;

bool fits(const JobShop& shop, Value deadline, const Budget& budget) {
    const Model model = jobShopModel(shop, deadline, "");
    ConstraintIds all = firstIndices(model.constraints.size());
    Oracle oracle(model, budget);
    return oracle.solve(all, oracle.declared()) == Answer::Satisfiable;
}

} // namespace

SpoiledSudoku generateSudoku(Random& random, const Budget& budget) {
    std::vector<int> cells = firstIndices(cellCount);
    while (true) {
        Grid solution;
        solution.complete(random);
        Grid puzzle = solution;
        random.shuffle(cells);
        for (const int cell : cells) {
            budget.check();
            if (isNeedless(puzzle, cell, random))
                puzzle.set(cell, 0);
        }
        std::vector<Grid> mistakes;
        for (const int cell : cells) {
            for (const int digit : puzzle.candidates(cell)) {
                Grid spoiled = puzzle;
                spoiled.set(cell, digit);
                if (puzzle.at(cell) == 0 && digit != solution.at(cell) && looksSound(spoiled))
                    mistakes.push_back(spoiled);
            }
        }
        if (!mistakes.empty())
            return {puzzle.sudoku(), random.pick(mistakes).sudoku()};
    }
}

SolvedJobShop generateJobShop(Random& random, const Budget& budget) {
    JobShop shop = numberedJobShop(shopSize, shopSize);
    std::vector<int> route = firstIndices(shopSize);
    for (Job& job : shop.jobs) {
        random.shuffle(route);
        for (const int machine : route)
            job.operations.push_back({machine, random.between(1, longestDuration), ""});
    }
    Value low = makespanLowerBound(shop);
    for (Value high = makespanUpperBound(shop); low < high;) {
        const Value middle = std::midpoint(low, high);
        if (fits(shop, middle, budget))
            high = middle;
        else
            low = middle + 1;
    }
    return {std::move(shop), low};
}

} // namespace proofwalk
