#include "core/formats/flatzinc/reader.hpp"

#include "core/base/sorted.hpp"
#include "core/formats/flatzinc/builtins.hpp"
#include "core/formats/flatzinc/carried_model.hpp"
#include "core/formats/flatzinc/floats.hpp"
#include "core/formats/flatzinc/grouping.hpp"
#include "core/formats/flatzinc/naming.hpp"
#include "core/formats/flatzinc/writer.hpp"
#include "core/formats/input_error.hpp"
#include "core/formats/plain_text.hpp"
#include "core/model/open_ends.hpp"

#include <filesystem>
#include <unordered_set>

namespace proofwalk {
namespace {

using namespace flatzinc;

/// Its id is the number of its first item, which is also how a proof cites that item.
Constraint userConstraint(Group group, const Program& program, const Model& carried) {
    const ConstraintItem& first = program.constraints[group.items.front()];
    Constraint constraint{'c' + std::to_string(group.items.front() + 1), "", std::move(group.expr)};
    for (const std::size_t item : group.items) {
        Origin origin = originOf(program.constraints[item], carried);
        if (!origin.id.empty())
            constraint.id = std::move(origin.id);
        if (constraint.name.empty())
            constraint.name = std::move(origin.name);
        if (!constraint.source)
            constraint.source = std::move(origin.source);
    }
    if (!constraint.source)
        constraint.source = {program.file, first.line, 0, program.constraints[group.items.back()].line};
    return constraint;
}

void addConstraints(const Program& program, const Model& carried, Model& model, FlatModel& flat) {
    std::vector<Item> items;
    for (const ConstraintItem& item : program.constraints) {
        Origin origin = originOf(item, carried);
        items.push_back({flat.constraints[items.size()].expr, definedBy(item), std::move(origin.key),
                         !origin.name.empty() || !origin.id.empty()});
    }
    Grouping grouping = groupItems(std::move(items), model.variables);
    for (std::size_t i = 0; i < flat.constraints.size(); ++i)
        flat.constraints[i].owners = std::move(grouping.owners[i]);
    for (Group& group : grouping.groups)
        model.constraints.push_back(userConstraint(std::move(group), program, carried));
    for (const auto& [line, text] : program.contradictions)
        model.constraints.push_back({'d' + std::to_string(model.constraints.size() + 1),
                                     text + ", which allows no value", Expr::constant(0),
                                     SourceSpan{program.file, line}});
    std::unordered_set<std::string> ids;
    for (Constraint& constraint : model.constraints) {
        while (!ids.insert(constraint.id).second)
            constraint.id += '_';
    }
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
    flat.variables.clear();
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

/// Pumpkin assumes the same bounds as the parser, so they move only where they must.
void placeBounds(Program& program) {
    if (program.unbounded.empty())
        return;
    const std::vector<Expr> meanings = transformed(
        program.constraints, [&](const ConstraintItem& item) { return translateUnchecked(item, program); });
    placeOpenEnds(program.variables, transformed(meanings, [](const Expr& meaning) { return &meaning; }));
}

/// The declared range of a quotient may be a constraint, and is written too roughly to be made one.
void requireFractions(const Program& program) {
    for (const FloatVariable& variable : program.floats) {
        if (!variable.value)
            refuseReal(program, variable);
        if (!variable.value->divisors.empty())
            throw InputError(
                InputError::Kind::Invalid, program.file, variable.line,
                inQuotes(variable.identifier) +
                    " comes from dividing by a variable, which is read only from MiniZinc source");
    }
}

/// FlatZinc keeps no trace of where an array's indices began, and a value 0 suggests that it was not at 1.
void warnOfIndexBases(const Program& program, std::vector<std::string>& warnings) {
    const auto mayBeZero = [&](const Term& term) {
        return term.kind == Term::Kind::Variable ? program.variables[term.value].domain.contains(0)
                                                 : term.value == 0;
    };
    const auto isDoubtful = [&](const ConstraintItem& item) {
        return (item.predicate.starts_with("fzn_circuit") || item.predicate.starts_with("fzn_inverse")) &&
               std::ranges::any_of(
                   item.args, [&](const Term& arg) { return std::ranges::any_of(arg.items(), mayBeZero); });
    };
    if (const auto item = std::ranges::find_if(program.constraints, isDoubtful);
        item != program.constraints.end())
        warnings.push_back(plain::located(
            program.file, item->line,
            inQuotes(item->predicate) +
                " is read with positions from 1, as in all FlatZinc, though its values include 0"));
}

FlatZincInput readItems(const Program& program, const Model& carried) {
    FlatZincInput input;
    Model& model = input.model;
    model.name = carried.name.empty() ? std::filesystem::path(program.file).stem().string() : carried.name;
    model.variables = nameVariables(program, carried);
    model.objective = program.objective;
    FlatModel flat = flatModelOf(program);
    warnOfIndexBases(program, input.warnings);
    addConstraints(program, carried, model, flat);
    arrangeVariables(restoreGivens(program, model), model, flat);
    input.flat = std::make_shared<const FlatModel>(std::move(flat));
    if (const std::string assumed = assumedBoundsWarning(model); !assumed.empty())
        input.warnings.push_back(plain::located(program.file, 0, assumed));
    return input;
}

} // namespace

FlatZincInput readFlatZinc(std::string_view text, const std::string& file) {
    Program program = parse(text, file);
    scaleFloats(program);
    requireFractions(program);
    Model carried;
    bool stale = true;
    try {
        if (std::optional<Model> found = carriedModel(program)) {
            carried = std::move(*found);
            // The items are what a solver sees, so the carried model is believed only if it gives just those.
            if (Flattened again = flatten(carried); again.text == text)
                return {std::move(carried), std::move(again.flat)};
        } else {
            stale = false;
        }
    } catch (const InputError&) {
        // A damaged annotation costs only names.
    }
    addLocals(program);
    placeBounds(program);
    FlatZincInput input = readItems(program, carried);
    if (stale)
        input.warnings.push_back(plain::located(file, 0,
                                                "it no longer matches the model in its annotations, so "
                                                "its constraints are read as they stand"));
    return input;
}

} // namespace proofwalk
