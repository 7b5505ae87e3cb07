#include "core/formats/flatzinc/reader.hpp"

#include "core/formats/flatzinc/builtins.hpp"
#include "core/formats/flatzinc/givens.hpp"
#include "core/formats/flatzinc/grouping.hpp"
#include "core/formats/flatzinc/naming.hpp"
#include "core/model/sorted.hpp"
#include "core/wording/phrases.hpp"

#include <filesystem>

namespace proofwalk {
namespace {

using namespace flatzinc;

constexpr std::size_t longestText = 200;

std::optional<VarId> definedBy(const ConstraintItem& item) {
    const Term* hint = findAnnotation(item.annotations, "defines_var");
    if (hint == nullptr || hint->items().empty() || hint->items()[0].kind != Term::Kind::Variable)
        return std::nullopt;
    return static_cast<VarId>(hint->items()[0].value);
}

/// Its id is the number of its first item, which is also how a proof cites that item.
Constraint userConstraint(Group group, const Program& program) {
    const ConstraintItem& first = program.constraints[group.items.front()];
    Constraint constraint{'c' + std::to_string(group.items.front() + 1), "", std::move(group.expr)};
    for (const std::size_t item : group.items) {
        Origin origin = originOf(program.constraints[item]);
        if (constraint.name.empty())
            constraint.name = std::move(origin.name);
        if (!constraint.source)
            constraint.source = std::move(origin.source);
    }
    if (!constraint.source)
        constraint.source = {program.file, first.line, 0, program.constraints[group.items.back()].line};
    return constraint;
}

void addConstraints(const Program& program, Model& model, FlatModel& flat) {
    std::vector<Item> items;
    for (const ConstraintItem& item : program.constraints) {
        Origin origin = originOf(item);
        items.push_back(
            {translate(item, program), definedBy(item), std::move(origin.key), !origin.name.empty()});
        flat.constraints.push_back({items.back().expr, item.line, shortened(item.text, longestText)});
    }
    Grouping grouping = groupItems(std::move(items), model.variables);
    for (std::size_t i = 0; i < flat.constraints.size(); ++i)
        flat.constraints[i].owners = std::move(grouping.owners[i]);
    for (Group& group : grouping.groups)
        model.constraints.push_back(userConstraint(std::move(group), program));
    for (const auto& [line, text] : program.contradictions)
        model.constraints.push_back({'d' + std::to_string(model.constraints.size() + 1),
                                     text + ", which allows no value", Expr::constant(0),
                                     SourceSpan{program.file, line}});
}

void renumber(Expr& expr, const std::vector<VarId>& ids) {
    if (expr.isVariable())
        expr.value = ids[expr.var()];
    for (Expr& arg : expr.args)
        renumber(arg, ids);
}

/// Puts `leading` first, and leaves to the flat model alone the auxiliary variables that no user constraint
/// kept.
void arrangeVariables(const std::vector<VarId>& leading, Model& model, FlatModel& flat) {
    std::vector<bool> mentioned(model.variables.size());
    for (const Constraint& constraint : model.constraints) {
        for (const VarId var : variablesIn(constraint.expr))
            mentioned[var] = true;
    }
    std::vector<VarId> ids(model.variables.size(), -1);
    const auto place = [&](VarId var) {
        if (ids[var] < 0) {
            ids[var] = static_cast<VarId>(flat.variables.size());
            flat.variables.push_back(std::move(model.variables[var]));
        }
    };
    const std::vector<VarId> all = firstIndices(ids.size());
    std::ranges::for_each(leading, place);
    for (const VarId var : all) {
        if (mentioned[var] || !model.variables[var].auxiliary)
            place(var);
    }
    const std::ptrdiff_t kept = std::ssize(flat.variables);
    std::ranges::for_each(all, place);
    model.variables.assign(flat.variables.begin(), flat.variables.begin() + kept);
    for (Constraint& constraint : model.constraints)
        renumber(constraint.expr, ids);
    if (model.objective)
        renumber(model.objective->expr, ids);
    for (FlatConstraint& constraint : flat.constraints)
        renumber(constraint.expr, ids);
    for (auto& [identifier, meaning] : flat.identifiers)
        renumber(meaning, ids);
}

std::string unboundedWarning(const Program& program, const Model& model) {
    Phrases names;
    for (const VarId var : program.unbounded)
        names.push_back(shortened(model.variables[var].name, 60));
    return printable(program.file + ": " + listed(names) + (names.size() == 1 ? " has" : " have") +
                     " no bounds, so the answer holds only for values from " + std::to_string(-assumedBound) +
                     " to " + std::to_string(assumedBound));
}

} // namespace

FlatZincInput readFlatZinc(std::string_view text, const std::string& file) {
    const Program program = parse(text, file);
    FlatZincInput input;
    Model& model = input.model;
    model.name = std::filesystem::path(file).stem().string();
    model.variables = nameVariables(program);
    model.objective = program.objective;
    if (!program.unbounded.empty())
        input.warnings.push_back(unboundedWarning(program, model));
    FlatModel flat;
    for (const Declaration& declaration : program.declarations) {
        if (declaration.value.kind == Term::Kind::Variable)
            flat.identifiers.emplace(declaration.identifier,
                                     Expr::variable(static_cast<VarId>(declaration.value.value)));
    }
    addConstraints(program, model, flat);
    arrangeVariables(restoreGivens(program, model), model, flat);
    input.flat = std::make_shared<const FlatModel>(std::move(flat));
    return input;
}

} // namespace proofwalk
