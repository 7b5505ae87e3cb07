#include "core/explain/check.hpp"
#include "core/model/deadline.hpp"
#include "core/model/evaluate.hpp"
#include "core/model/limits.hpp"

#include <algorithm>

namespace proofwalk {
namespace {

using Complaint = std::optional<std::string>;

Complaint solutionFault(const Model& model, const Assignment& values,
                        const std::vector<ConstraintId>& dropped, const std::string& name) {
    for (std::size_t var = 0; var < model.variables.size(); ++var) {
        if (var >= values.size() || !model.variables[var].domain.contains(values[var]))
            return name + " has no allowed value for \"" + model.variables[var].name + "\"";
    }
    for (ConstraintId id = 0; id < std::ssize(model.constraints); ++id) {
        if (std::ranges::count(dropped, id) == 0 && !holds(model.constraints[id].expr, values))
            return name + " breaks the constraint \"" + model.constraints[id].id + "\"";
    }
    return std::nullopt;
}

/// The steps refute a better objective or, for a schedule, the deadline one below.
Complaint optimumFault(const Model& model, const Explanation& explanation) {
    const Value optimum = *explanation.optimum;
    const char* unsupported = "the optimum needs a solution, and steps that refute a better one";
    if (explanation.status != Status::Unsatisfiable || !explanation.solution)
        return unsupported;
    if (!model.objective) {
        const std::optional<Model> moved = relaxed(model, std::nullopt, optimum);
        if (!moved || !explanation.assumed.empty() || deadlineOf(model) != optimum - 1)
            return "the optimum is of a model that has neither an objective nor a deadline one below it";
        if (Complaint fault = solutionFault(*moved, *explanation.solution, {}, "the solution"))
            return fault;
        Wide length = 0;
        for (const ScheduleTask& task : tasksDue(model))
            length = std::max(length, Wide{(*explanation.solution)[task.start]} + task.duration);
        return length == optimum ? Complaint() : "the schedule's length is not the optimum";
    }
    const Objective& objective = *model.objective;
    const Expr better =
        Expr::call(objective.minimize ? Op::Less : Op::Greater, {objective.expr, Expr::constant(optimum)});
    if (explanation.assumed.size() != 1 || explanation.assumed[0].expr != better)
        return unsupported;
    if (Complaint fault = solutionFault(model, *explanation.solution, {}, "the solution"))
        return fault;
    return evaluate(objective.expr, *explanation.solution) == optimum
               ? Complaint()
               : "the solution does not reach the optimum";
}

Complaint ownSolutionFault(const Model& model, const Explanation& explanation) {
    if (explanation.optimum)
        return optimumFault(model, explanation);
    if (!explanation.solution)
        return explanation.status == Status::Satisfiable ? "the explanation gives no solution" : Complaint();
    if (explanation.status == Status::Unsatisfiable)
        return "the explanation gives a solution as well as a contradiction";
    return solutionFault(withAssumed(model, explanation), *explanation.solution, {}, "the solution");
}

} // namespace

CheckResult checkSolutions(const Model& model, const Explanation& explanation) {
    Complaint fault = ownSolutionFault(model, explanation);
    if (explanation.repairs.empty() && explanation.relaxations.empty())
        return {fault};
    const Model whole = withAssumed(model, explanation);
    for (std::size_t i = 0; !fault && i < explanation.repairs.size(); ++i) {
        const Repair& repair = explanation.repairs[i];
        fault = solutionFault(whole, repair.solution, repair.drop,
                              "the solution of repair " + std::to_string(i + 1));
    }
    for (std::size_t i = 0; !fault && i < explanation.relaxations.size(); ++i) {
        const Relaxation& relaxation = explanation.relaxations[i];
        const std::string name = "relaxation " + std::to_string(i + 1);
        const std::optional<Model> moved = relaxed(whole, relaxation.limit, relaxation.to);
        fault = moved ? solutionFault(*moved, relaxation.solution, {}, "the solution of " + name)
                      : name + " moves something that is no limit, or cannot move there";
    }
    return {fault};
}

} // namespace proofwalk
