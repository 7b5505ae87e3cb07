#include "core/formats/flatzinc/writer.hpp"

#include "core/formats/flatzinc/builder.hpp"
#include "core/formats/flatzinc/builtins.hpp"
#include "core/formats/flatzinc/carried_model.hpp"
#include "core/formats/flatzinc/phrasing.hpp"
#include "core/formats/input_error.hpp"
#include "core/model/unused_name.hpp"
#include "core/model/validate.hpp"

#include <algorithm>

namespace proofwalk {
namespace {

using namespace flatzinc;

template <class Work>
void onBehalfOf(const char* kind, std::string_view name, Work work) {
    try {
        work();
    } catch (const Unwritable& fault) {
        throw InputError(InputError::Kind::Limit, "", 0,
                         "cannot write FlatZinc: " + (kind + (' ' + inQuotes(name))) + ' ' + fault.what());
    }
}

/// A solver optimises one variable, and a bound that it proves speaks of that one.
Model withObjectiveVariable(Model model) {
    const Expr goal = model.objective->expr;
    Interval range = *boundsOf(goal, model.variables);
    const Expr variable = Expr::variable(static_cast<VarId>(model.variables.size()));
    Expr definition = make(Op::Equal, variable, goal);
    if (mayBeUndefined(goal)) {
        // The definition must rule nothing out, so no value counts as worse than any.
        const Value worst = model.objective->minimize ? ++range.high : --range.low;
        definition = anyOf({definition, allOf({make(Op::Not, make(Op::Equal, goal, goal)),
                                               make(Op::Equal, variable, Expr::constant(worst))})});
    }
    model.variables.push_back(
        {unusedName("objective", model.variables, &Variable::name), Domain(range.low, range.high)});
    model.constraints.push_back({unusedName("objective", model.constraints, &Constraint::id), "the objective",
                                 std::move(definition)});
    model.objective->expr = variable;
    return model;
}

bool needsObjectiveVariable(const Model& model) {
    if (!model.objective)
        return false;
    const Expr& goal = model.objective->expr;
    return !goal.isVariable() || model.variables[goal.var()].auxiliary || model.variables[goal.var()].boolean;
}

/// The objective, if any, must be a variable.
std::pair<std::string, FlatModel> write(const Model& model, const Budget& budget) {
    for (const Variable& variable : model.variables) {
        onBehalfOf("variable", variable.name, [&] {
            within32Bits(variable.domain.min());
            within32Bits(variable.domain.max());
        });
    }
    const std::vector<std::string> identifiers = identifiersFor(model.variables);
    Builder builder(model.variables, identifiers);
    for (ConstraintId id = 0; id < std::ssize(model.constraints); ++id) {
        budget.check();
        builder.startConstraint(id);
        onBehalfOf("constraint", model.constraints[id].id,
                   [&] { writeConstraint(model.constraints[id].expr, builder); });
    }
    std::string text = builder.declarations() + carrierOf(model) + builder.items() + "solve ";
    if (model.objective)
        text += (model.objective->minimize ? "minimize " : "maximize ") +
                identifiers[model.objective->expr.var()];
    text += model.objective ? ";\n" : "satisfy;\n";

    // The flat model is read from the text, so that the two cannot differ.
    budget.check();
    const Program program = parse(text, "");
    FlatModel flat = flatModelOf(program);
    std::ranges::copy(builder.variables(), flat.variables.begin());
    flat.variables.back().auxiliary = true;
    for (std::size_t i = 0; i < flat.constraints.size(); ++i)
        flat.constraints[i].owners = {builder.owners()[i]};
    return {std::move(text), std::move(flat)};
}

} // namespace

Flattened flatten(const Model& model, const Budget& budget) {
    const bool extended = needsObjectiveVariable(model);
    auto [text, flat] = extended ? write(withObjectiveVariable(model), budget) : write(model, budget);
    if (extended) {
        flat.variables[model.variables.size()].auxiliary = true;
        for (FlatConstraint& constraint : flat.constraints)
            std::erase(constraint.owners, std::ssize(model.constraints));
    }
    return {std::move(text), std::make_shared<const FlatModel>(std::move(flat))};
}

} // namespace proofwalk
