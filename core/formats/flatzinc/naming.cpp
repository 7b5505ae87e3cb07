#include "core/formats/flatzinc/naming.hpp"

#include "core/formats/flatzinc/carried_model.hpp"
#include "core/formats/plain_text.hpp"
#include "core/model/shapes.hpp"
#include "core/model/sudoku.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace proofwalk::flatzinc {
namespace {

/// A variable takes the best name that it is offered, and the first of equals.
enum class Claim : std::uint8_t { None, Objective, Cell, Identifier, OutputCell, Output };

/// A path lists the calls that led to an item, as `file|line|column|line|column|what;`. Those after the last
/// in the user's file only say how a library took the constraint apart.
Origin pathOrigin(std::string_view path) {
    Origin origin;
    std::size_t length = path.size();
    for (const std::string_view frame : plain::split(path, ';')) {
        const std::vector<std::string_view> fields = plain::split(frame, '|');
        if (fields.size() < 5 || fields[0].empty() || (origin.source && origin.source->file != fields[0]))
            continue;
        origin.source = {std::string(fields[0]), plain::leadingCount(fields[1]),
                         plain::leadingCount(fields[2]), plain::leadingCount(fields[3]),
                         plain::leadingCount(fields[4])};
        length = frame.data() + frame.size() - path.data();
    }
    if (!path.empty())
        origin.key = "path " + std::string(path.substr(0, length));
    return origin;
}

void restoreCarried(const Program& program, const Model& carried, std::vector<Variable>& variables) {
    std::unordered_map<std::string, const Variable*> originals;
    for (std::string& identifier : identifiersFor(carried.variables))
        originals.emplace(std::move(identifier), &carried.variables[originals.size()]);
    for (std::size_t var = 0; var < variables.size(); ++var) {
        if (const auto found = originals.find(program.variables[var].name); found != originals.end()) {
            variables[var].name = found->second->name;
            variables[var].labels = found->second->labels;
            variables[var].auxiliary = found->second->auxiliary;
        }
    }
}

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

std::vector<Interval> indexRanges(const Declaration& array) {
    const Value length = std::ssize(array.value.items());
    const Term* output = findAnnotation(array.annotations, "output_array");
    constexpr std::size_t mostDimensions = 16;
    std::vector<Interval> ranges;
    Wide cells = 1;
    if (output != nullptr && output->items().size() == 1) {
        for (const Term& range : output->items()[0].items()) {
            const Domain indices = range.kind == Term::Kind::Set ? range.asSet() : Domain();
            cells = indices.empty() || indices.hasHoles() ? 0 : saturate(cells * indices.size());
            ranges.push_back({indices.min(), indices.max()});
        }
    }
    if (ranges.empty() || ranges.size() > mostDimensions || cells != length)
        return {{1, length}};
    return ranges;
}

std::string cellName(std::string_view array, const std::vector<Interval>& ranges, std::size_t position) {
    std::string indices;
    auto rest = static_cast<Value>(position);
    for (auto range = ranges.rbegin(); range != ranges.rend(); ++range) {
        const Value size = range->high - range->low + 1;
        indices.insert(0, std::to_string(range->low + rest % size) + (indices.empty() ? "" : ","));
        rest /= size;
    }
    // The name is repeated for every cell.
    constexpr std::size_t longestName = 200;
    return std::string(array.substr(0, longestName)) + '[' + indices + ']';
}

std::vector<Variable> nameVariables(const Program& program, const Model& carried) {
    std::vector<Variable> variables = program.variables;
    std::vector<Claim> claims(variables.size(), Claim::None);
    for (Variable& variable : variables)
        variable.auxiliary = true;
    const auto offer = [&](Value var, Claim claim, const auto& name) {
        if (claim > claims[var]) {
            claims[var] = claim;
            variables[var].name = name();
        }
    };
    // `shown` makes it the user's own.
    const auto offerTo = [&](const Term& term, Claim claim, bool shown, const auto& name) {
        if (term.kind == Term::Kind::Variable) {
            offer(term.value, claim, name);
            variables[term.value].auxiliary &= !shown;
        }
        if (term.kind != Term::Kind::SetVariable)
            return;
        const SetVariable& set = program.sets[term.value];
        for (VarId var = set.first; var < set.first + std::ssize(set.universe); ++var) {
            Membership& member = *variables[var].member;
            offer(var, claim, [&] {
                member.set = name();
                return member.element + " in " + member.set;
            });
            variables[var].auxiliary &= !shown;
        }
    };
    for (const Declaration& declaration : program.declarations) {
        const auto has = [&](std::string_view name) {
            return findAnnotation(declaration.annotations, name) != nullptr;
        };
        const bool introduced = has("var_is_introduced");
        const bool usersOwn = !introduced && !isGenerated(declaration.identifier);
        if (declaration.value.kind != Term::Kind::Array) {
            const Claim claim = has("output_var") ? Claim::Output
                                : usersOwn        ? Claim::Identifier
                                                  : Claim::None;
            offerTo(declaration.value, claim, !introduced || claim != Claim::None,
                    [&] { return declaration.identifier; });
            continue;
        }
        const Claim claim = has("output_array") ? Claim::OutputCell : usersOwn ? Claim::Cell : Claim::None;
        const std::vector<Interval> ranges = indexRanges(declaration);
        const std::span<const Term> cells = declaration.value.items();
        for (std::size_t i = 0; i < cells.size(); ++i)
            offerTo(cells[i], claim, claim == Claim::OutputCell,
                    [&] { return cellName(declaration.identifier, ranges, i); });
    }
    restoreCarried(program, carried, variables);
    if (program.objective && program.objective->expr.isVariable()) {
        const VarId goal = program.objective->expr.var();
        variables[goal].auxiliary = false;
        if (isGenerated(variables[goal].name) &&
            std::ranges::find(variables, "objective", &Variable::name) == variables.end())
            offer(goal, Claim::Objective, [] { return "objective"; });
    }
    std::unordered_set<std::string_view> taken;
    for (std::size_t var = 0; var < variables.size(); ++var) {
        while (taken.contains(variables[var].name))
            variables[var].name += '#' + std::to_string(var + 1);
        taken.insert(variables[var].name);
    }
    return variables;
}

Origin originOf(const ConstraintItem& item, const Model& carried) {
    if (const Constraint* original = carriedConstraint(item, carried))
        return {"id " + original->id, original->name, std::nullopt, original->id};
    Origin origin = pathOrigin(annotationText(item.annotations, "mzn_path"));
    for (const char* annotation : {"mzn_constraint_name", "mzn_expression_name", "expression_name"}) {
        if (const std::string name = annotationText(item.annotations, annotation);
            !name.empty() && name != origin.name)
            origin.name += (origin.name.empty() ? "" : ": ") + name;
    }
    if (!origin.name.empty())
        origin.key = "name " + origin.name;
    return origin;
}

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
