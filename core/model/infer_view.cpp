#include "core/model/infer_view.hpp"

#include "core/base/sorted.hpp"
#include "core/model/shapes.hpp"
#include "core/model/sudoku.hpp"

#include <iterator>

namespace proofwalk {
namespace {

/// A sorted set of variables that must all differ.
using Group = std::vector<VarId>;

constexpr std::size_t smallestSide = 3;
constexpr std::size_t largestSide = largestSudokuSide;

std::size_t visibleVariables(const Model& model) {
    return std::ranges::count(model.variables, false, &Variable::auxiliary);
}

/// The parts of a constraint that must each hold.
void collectConjuncts(const Expr& expr, std::vector<const Expr*>& parts) {
    if (expr.op != Op::And) {
        parts.push_back(&expr);
        return;
    }
    for (const Expr& arg : expr.args)
        collectConjuncts(arg, parts);
}

std::vector<const Expr*> conjunctsOf(const Model& model) {
    std::vector<const Expr*> parts;
    for (const Constraint& constraint : model.constraints)
        collectConjuncts(constraint.expr, parts);
    return parts;
}

Group common(const Group& a, const Group& b) {
    Group both;
    std::set_intersection(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(both));
    return both;
}

std::vector<Group> groupsOfSize(const Model& model, std::size_t side) {
    const auto isCell = [&](const Expr& arg) {
        return arg.isVariable() && !model.variables[arg.var()].auxiliary;
    };
    std::vector<Group> groups;
    for (const Expr* expr : conjunctsOf(model)) {
        if (!shapes::keepsDistinct(*expr) || expr->args.size() != side ||
            !std::all_of(expr->args.begin(), expr->args.end(), isCell))
            continue;
        if (Group group = variablesIn(*expr); group.size() == side)
            groups.push_back(std::move(group));
    }
    sortUnique(groups);
    return groups;
}

/// `line` and the groups that run beside it and cross `across` once.
std::vector<const Group*> parallels(const std::vector<Group>& groups, const Group& line,
                                    const Group& across) {
    std::vector<const Group*> found;
    for (const Group& group : groups) {
        if (common(group, across).size() == 1 && (group == line || common(group, line).empty()))
            found.push_back(&group);
    }
    return found;
}

/// The square that has these two groups as a row and a column. Groups are sorted, so variables that were
/// declared row by row keep their places.
std::optional<GridView> squareFrom(const std::vector<Group>& groups, const Group& row, const Group& column) {
    const std::vector<const Group*> rows = parallels(groups, row, column);
    const std::vector<const Group*> columns = parallels(groups, column, row);
    if (rows.size() != row.size() || columns.size() != row.size())
        return std::nullopt;
    GridView grid;
    Group all;
    for (const Group* across : rows) {
        grid.cells.emplace_back();
        for (const Group* down : columns) {
            const Group cell = common(*across, *down);
            if (cell.size() != 1)
                return std::nullopt;
            grid.cells.back().push_back(cell.front());
        }
        append(all, grid.cells.back());
    }
    sortUnique(all);
    return all.size() == row.size() * row.size() ? std::optional(std::move(grid)) : std::nullopt;
}

bool hasBoxes(const GridView& grid, const std::vector<Group>& groups, std::size_t height, std::size_t width) {
    const std::size_t side = grid.cells.size();
    std::vector<Group> boxes(side);
    for (std::size_t row = 0; row < side; ++row) {
        for (std::size_t column = 0; column < side; ++column)
            insertSorted(boxes[row / height * height + column / width], grid.cells[row][column]);
    }
    return std::all_of(boxes.begin(), boxes.end(),
                       [&](const Group& box) { return containsSorted(groups, box); });
}

void addBoxes(GridView& grid, const std::vector<Group>& groups) {
    const std::size_t side = grid.cells.size();
    for (std::size_t height = 2; height < side; ++height) {
        if (side % height == 0 && hasBoxes(grid, groups, height, side / height)) {
            grid.boxHeight = static_cast<int>(height);
            grid.boxWidth = static_cast<int>(side / height);
            return;
        }
    }
}

std::optional<GridView> inferGrid(const Model& model) {
    const std::size_t cells = visibleVariables(model);
    std::size_t side = smallestSide;
    while (side < largestSide && side * side < cells)
        ++side;
    if (side * side != cells)
        return std::nullopt;
    Domain digits;
    for (const Variable& variable : model.variables) {
        if (!variable.auxiliary)
            digits = digits.unitedWith(variable.domain);
    }
    const std::vector<Group> groups = groupsOfSize(model, side);
    // Rows, columns, boxes and some extras; a model with far more is something else.
    if (digits.size() > side || groups.size() > 6 * side)
        return std::nullopt;
    // The first row and the first column both start with the first cell.
    for (std::size_t i = 0; i < groups.size() && groups[i].front() == groups[0].front(); ++i) {
        for (std::size_t j = i + 1; j < groups.size() && groups[j].front() == groups[0].front(); ++j) {
            if (std::optional<GridView> grid = squareFrom(groups, groups[i], groups[j])) {
                addBoxes(*grid, groups);
                return grid;
            }
        }
    }
    return std::nullopt;
}

/// The task that each start or end belongs to.
using TaskIndex = std::map<VarId, std::size_t>;

/// A job is a chain of tasks in which each waits for the one before, and for no other.
void nameJobs(const Model& model, const TaskIndex& taskAt, std::vector<ScheduleTask>& tasks) {
    std::vector<std::vector<std::size_t>> successors(tasks.size());
    std::vector<std::vector<std::size_t>> predecessors(tasks.size());
    for (const Expr* expr : conjunctsOf(model)) {
        const std::optional<shapes::Precedence> order = shapes::asPrecedence(*expr);
        if (!order || !taskAt.contains(order->before) || !taskAt.contains(order->after))
            continue;
        const std::size_t first = taskAt.at(order->before);
        const std::size_t second = taskAt.at(order->after);
        const Value untilEnd = tasks[first].start == order->before ? tasks[first].duration : 0;
        if (first != second && tasks[second].start == order->after && order->gap >= untilEnd) {
            insertSorted(successors[first], second);
            insertSorted(predecessors[second], first);
        }
    }
    int jobs = 0;
    for (std::size_t seed = 0; seed < tasks.size(); ++seed) {
        if (!tasks[seed].job.empty())
            continue;
        tasks[seed].job = "job " + std::to_string(++jobs);
        const auto extend = [&](const auto& onward, const auto& back) {
            for (std::size_t task = seed; onward[task].size() == 1;) {
                task = onward[task].front();
                if (back[task].size() != 1 || !tasks[task].job.empty())
                    break;
                tasks[task].job = tasks[seed].job;
            }
        };
        extend(successors, predecessors);
        extend(predecessors, successors);
    }
}

std::optional<ScheduleView> inferSchedule(const Model& model) {
    ScheduleView schedule;
    int resources = 0;
    for (const Constraint& constraint : model.constraints) {
        if (!shapes::tasksOf(constraint.expr))
            continue;
        const std::optional<shapes::Resource> resource = shapes::asResource(constraint.expr);
        if (!resource)
            return std::nullopt;
        const std::string numbered = "resource " + std::to_string(++resources);
        const bool taken = std::ranges::count(schedule.tasks, constraint.name, &ScheduleTask::resource) > 0;
        const std::string& name = constraint.name.empty() || taken ? numbered : constraint.name;
        for (const shapes::Resource::Task& task : resource->tasks)
            schedule.tasks.push_back(
                {model.variables[task.start].name, "", name, task.start, task.duration, task.end});
    }
    std::ranges::stable_sort(schedule.tasks, {}, &ScheduleTask::start);
    // A lane shows one resource, so a task that needs two cannot be drawn.
    TaskIndex taskAt;
    const auto claim = [&](VarId var, std::size_t task) {
        return !model.variables[var].auxiliary && taskAt.emplace(var, task).second;
    };
    for (std::size_t i = 0; i < schedule.tasks.size(); ++i) {
        const ScheduleTask& task = schedule.tasks[i];
        if (!claim(task.start, i) || (task.end && !claim(*task.end, i)))
            return std::nullopt;
    }
    // One variable may be left over: the makespan.
    if (schedule.tasks.size() < 2 || visibleVariables(model) > taskAt.size() + 1)
        return std::nullopt;
    nameJobs(model, taskAt, schedule.tasks);
    return schedule;
}

} // namespace

View inferView(const Model& model) {
    if (!std::holds_alternative<std::monostate>(model.view))
        return model.view;
    if (std::optional<GridView> grid = inferGrid(model))
        return std::move(*grid);
    if (std::optional<ScheduleView> schedule = inferSchedule(model))
        return std::move(*schedule);
    return {};
}

} // namespace proofwalk
