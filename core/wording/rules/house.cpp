#include "core/wording/rules/house.hpp"

#include "core/base/sorted.hpp"
#include "core/model/shapes.hpp"
#include "core/wording/claims.hpp"

namespace proofwalk::wording {
namespace {

/// Sets the shape, and names the house by its position if it is a whole row, column or box.
void locate(House& house, const GridView& grid) {
    std::vector<std::size_t> rows;
    std::vector<std::size_t> columns;
    for (std::size_t row = 0; row < grid.cells.size(); ++row) {
        for (std::size_t column = 0; column < grid.cells[row].size(); ++column) {
            if (containsSorted(house.members, grid.cells[row][column])) {
                rows.push_back(row);
                columns.push_back(column);
            }
        }
    }
    const std::size_t cells = rows.size();
    sortUnique(rows);
    sortUnique(columns);
    if (cells != house.members.size() || cells != rows.size() * columns.size())
        return;
    const std::size_t width = grid.cells.front().size();
    const auto spansOneBox = [](const std::vector<std::size_t>& lines, std::size_t size) {
        return lines.size() == size && lines.front() / size == lines.back() / size;
    };
    if (rows.size() == 1 && cells == width) {
        house.shape = House::Shape::Row;
        house.name = "row " + std::to_string(rows.front() + 1);
    } else if (columns.size() == 1 && cells == grid.cells.size()) {
        house.shape = House::Shape::Column;
        house.name = "column " + std::to_string(columns.front() + 1);
    } else if (spansOneBox(rows, grid.boxHeight) && spansOneBox(columns, grid.boxWidth)) {
        house.shape = House::Shape::Box;
        const std::size_t boxesAbove = rows.front() / grid.boxHeight * (width / grid.boxWidth);
        house.name = "box " + std::to_string(boxesAbove + columns.front() / grid.boxWidth + 1);
    }
}

} // namespace

std::vector<VarId> House::placesFor(const Scene& scene, Value value) const {
    std::vector<VarId> places = members;
    std::erase_if(places, [&](VarId var) { return !scene.domain(var).contains(value); });
    return places;
}

std::optional<House> houseOf(const Scene& scene, ConstraintId constraint) {
    const Constraint& entry = scene.model().constraints[constraint];
    if (!shapes::keepsDistinct(entry.expr) || entry.expr.args.size() < 2)
        return std::nullopt;
    House house;
    for (const Expr& arg : entry.expr.args) {
        if (!arg.isVariable())
            return std::nullopt;
        house.members.push_back(arg.var());
        house.values = house.values.unitedWith(scene.model().variables[arg.var()].domain);
    }
    sortUnique(house.members);
    if (house.members.size() != entry.expr.args.size())
        return std::nullopt;
    if (scene.grid() != nullptr)
        locate(house, *scene.grid());
    // The user's name wins. It needs no quotes if it is the one that the position gives anyway.
    if (house.name.empty() || (!entry.name.empty() && entry.name != house.name))
        house.name = mention(scene.model(), constraint);
    return house;
}

std::optional<std::vector<House>> housesOf(const Scene& scene) {
    std::vector<House> houses;
    for (const ConstraintId constraint : scene.step().constraints) {
        std::optional<House> house = houseOf(scene, constraint);
        if (!house)
            return std::nullopt;
        houses.push_back(std::move(*house));
    }
    return houses;
}

} // namespace proofwalk::wording
