#include "core/model/sudoku.hpp"

#include <utility>

namespace proofwalk {
namespace {

/// `cellAt(house, k)` is the k-th cell of a house.
template <class CellAt>
void addHouses(Model& model, const char* kind, int side, const CellAt& cellAt) {
    for (int house = 0; house < side; ++house) {
        std::vector<Expr> cells;
        cells.reserve(side);
        for (int k = 0; k < side; ++k)
            cells.push_back(Expr::variable(cellAt(house, k)));
        const std::string number = std::to_string(house + 1);
        model.constraints.push_back(
            {kind + number, kind + (' ' + number), Expr::call(Op::AllDifferent, std::move(cells)), {}});
    }
}

void addClue(Model& model, VarId var, const SudokuCell& cell, int side) {
    const std::string& place = model.variables[var].name;
    if (cell.given != 0) {
        model.constraints.push_back({"given_" + place,
                                     "the given " + std::to_string(cell.given) + " in " + place,
                                     Expr::call(Op::Equal, {Expr::variable(var), Expr::constant(cell.given)}),
                                     {}});
        return;
    }
    std::vector<Expr> digits;
    for (int digit = 1; digit <= side; ++digit) {
        if ((cell.marks >> (digit - 1) & 1U) != 0)
            digits.push_back(Expr::constant(digit));
    }
    if (!digits.empty() && std::cmp_less(digits.size(), side))
        model.constraints.push_back({"marks_" + place,
                                     "the pencil marks in " + place,
                                     Expr::call(Op::In, {Expr::variable(var), Expr::list(std::move(digits))}),
                                     {}});
}

} // namespace

std::optional<Sudoku> emptySudoku(int side) {
    if (side > largestSudokuSide)
        return std::nullopt;
    for (int height = 5; height >= 2; --height) {
        if (height * height <= side && side % height == 0)
            return Sudoku{height, side / height,
                          std::vector<SudokuCell>(static_cast<std::size_t>(side) * side)};
    }
    return std::nullopt;
}

Model sudokuModel(const Sudoku& sudoku, const std::string& name) {
    const int side = sudoku.side();
    const int height = sudoku.boxHeight;
    const int width = sudoku.boxWidth;
    Model model;
    model.name = name;
    model.variables.reserve(sudoku.cells.size());
    GridView grid{std::vector<std::vector<VarId>>(side), height, width};
    for (VarId var = 0; var < side * side; ++var) {
        model.variables.push_back(
            {'r' + std::to_string(var / side + 1) + 'c' + std::to_string(var % side + 1), Domain(1, side)});
        grid.cells[var / side].push_back(var);
    }
    model.view = std::move(grid);
    addHouses(model, "row", side, [&](int row, int k) { return row * side + k; });
    addHouses(model, "column", side, [&](int column, int k) { return k * side + column; });
    addHouses(model, "box", side, [&](int box, int k) {
        return (box / height * height + k / width) * side + box % height * width + k % width;
    });
    for (VarId var = 0; var < side * side; ++var)
        addClue(model, var, sudoku.cells[var], side);
    return model;
}

std::optional<Sudoku> sudokuOf(const Model& model) {
    const auto* grid = std::get_if<GridView>(&model.view);
    if (grid == nullptr || model.objective || grid->boxHeight > largestSudokuSide ||
        grid->boxWidth > largestSudokuSide)
        return std::nullopt;
    Sudoku sudoku{grid->boxHeight, grid->boxWidth, {}};
    const int side = sudoku.side();
    if (side < 4 || side > largestSudokuSide || std::cmp_not_equal(model.variables.size(), side * side))
        return std::nullopt;
    sudoku.cells.resize(model.variables.size());
    const auto isDigit = [side](const Expr& term) {
        return term.isConstant() && term.value >= 1 && term.value <= side;
    };
    for (const Constraint& constraint : model.constraints) {
        const Expr& expr = constraint.expr;
        if ((expr.op != Op::Equal && expr.op != Op::In) || !expr.args[0].isVariable())
            continue;
        SudokuCell& cell = sudoku.cells[expr.args[0].var()];
        if (isDigit(expr.args[1]))
            cell.given = static_cast<int>(expr.args[1].value);
        for (const Expr& mark : expr.args[1].args) {
            if (isDigit(mark))
                cell.marks |= 1U << (mark.value - 1);
        }
    }
    return sudokuModel(sudoku, model.name) == model ? std::optional(std::move(sudoku)) : std::nullopt;
}

} // namespace proofwalk
