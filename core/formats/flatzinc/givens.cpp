#include "core/formats/flatzinc/givens.hpp"

#include "core/formats/flatzinc/naming.hpp"
#include "core/model/shapes.hpp"
#include "core/model/sudoku.hpp"

#include <algorithm>

namespace proofwalk::flatzinc {
namespace {

constexpr std::size_t largestSide = largestSudokuSide;

/// Positions in the array.
using House = std::vector<std::size_t>;
/// Sorted: whether each member is a variable, and its id or value.
using Members = std::vector<std::pair<bool, Value>>;
using Candidates = std::multimap<Members, Expr*>;

/// The blocks of this height that tile the square: its rows for 1, its columns for `side`, else boxes.
std::vector<House> blocks(std::size_t side, std::size_t height) {
    const std::size_t width = side / height;
    std::vector<House> houses(side);
    for (std::size_t cell = 0; cell < side * side; ++cell)
        houses[cell / side / height * height + cell % side / width].push_back(cell);
    return houses;
}

Members membersOf(const House& house, std::span<const Term> cells) {
    Members members;
    for (const std::size_t cell : house)
        members.emplace_back(cells[cell].kind == Term::Kind::Variable, cells[cell].value);
    std::ranges::sort(members);
    return members;
}

void collect(Expr& expr, Candidates& candidates) {
    if (expr.op == Op::And) {
        for (Expr& part : expr.args)
            collect(part, candidates);
    }
    const auto isLeaf = [](const Expr& arg) { return arg.isVariable() || arg.isConstant(); };
    if (!shapes::keepsDistinct(expr) || expr.args.size() > largestSide ||
        !std::ranges::all_of(expr.args, isLeaf))
        return;
    Members members;
    for (const Expr& arg : expr.args)
        members.emplace_back(arg.isVariable(), arg.value);
    std::ranges::sort(members);
    candidates.emplace(std::move(members), &expr);
}

std::vector<VarId> addCells(const Declaration& array, std::vector<Variable>& variables) {
    const std::vector<Interval> ranges = indexRanges(array);
    std::vector<VarId> cells;
    for (const Term& cell : array.value.items()) {
        const bool given = cell.kind == Term::Kind::Integer;
        if (given) {
            std::string name = cellName(array.identifier, ranges, cells.size());
            while (std::ranges::find(variables, name, &Variable::name) != variables.end())
                name += '\'';
            variables.push_back({std::move(name), Domain(cell.value, cell.value)});
        }
        cells.push_back(static_cast<VarId>(given ? std::ssize(variables) - 1 : cell.value));
    }
    return cells;
}

} // namespace

std::vector<VarId> restoreGivens(const Program& program, Model& model) {
    Candidates candidates;
    for (Constraint& constraint : model.constraints)
        collect(constraint.expr, candidates);
    for (const Declaration& array : program.declarations) {
        const std::vector<Interval> ranges = indexRanges(array);
        const std::span<const Term> items = array.value.items();
        const auto side = static_cast<std::size_t>(ranges[0].high - ranges[0].low + 1);
        if (ranges.size() != 2 || side < 2 || side > largestSide || items.size() != side * side)
            continue;
        const auto isStated = [&](const House& house) {
            return candidates.contains(membersOf(house, items));
        };
        const auto tiles = [&](std::size_t height) {
            return side % height == 0 && std::ranges::all_of(blocks(side, height), isStated);
        };
        if (!tiles(1) || !tiles(side))
            continue;
        std::vector<House> houses;
        for (std::size_t height = 1; height <= side; ++height) {
            if (tiles(height))
                std::ranges::move(blocks(side, height), std::back_inserter(houses));
        }
        std::vector<VarId> cells = addCells(array, model.variables);
        for (const House& house : houses) {
            // Houses that are given in full look alike, so each takes one constraint for itself.
            const auto found = candidates.find(membersOf(house, items));
            if (found == candidates.end())
                continue;
            for (std::size_t i = 0; i < side; ++i)
                found->second->args[i] = Expr::variable(cells[house[i]]);
            candidates.erase(found);
        }
        return cells;
    }
    return {};
}

} // namespace proofwalk::flatzinc
