#include "core/wording/solutions.hpp"

#include "core/base/sorted.hpp"
#include "core/model/limits.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/wording.hpp"

#include <utility>

namespace proofwalk {
namespace {

std::string opening(const Explanation& explanation) {
    return explanation.optimum ? "There is a better solution " : "There is a solution ";
}

/// The values that the solution has in place of those which dropped constraints merely state.
Phrases corrections(const Model& model, const Repair& repair) {
    Phrases clauses;
    for (const ConstraintId id : repair.drop) {
        const std::optional<Atom> given = asAtom(model.constraints[id].expr);
        if (!given || model.variables[given->var].auxiliary)
            continue;
        const Variable& variable = model.variables[given->var];
        clauses.push_back(
            variable.name + " is " + valueText(variable, repair.solution[given->var]) +
            (given->relation == Relation::Equal ? " instead of " + valueText(variable, given->value) : ""));
    }
    return clauses;
}

struct Easing {
    Wide distance = 0;
    /// Spelled out, since a compiler may have changed the number that the user wrote.
    std::string comparison;
};

Easing easingOf(const Model& model, ConstraintId limit, Value to) {
    Expr moved = model.constraints[limit].expr;
    Value& number = moved.args[moved.args[1].isConstant() ? 1 : 0].value;
    const Wide distance = magnitude(Wide{to} - number);
    number = to;
    return {distance, briefText(model, moved)};
}

ShownSolution ownSolution(const std::shared_ptr<const Model>& model, const Explanation& explanation) {
    const Assignment& values = *explanation.solution;
    if (!explanation.optimum)
        return {ShownSolution::Kind::Plain, "A solution", summaryText(*model, explanation), model, values};
    if (model->objective)
        return {ShownSolution::Kind::Optimum, "A best solution", optimumText(*model, explanation), model,
                values};
    return {ShownSolution::Kind::Optimum, "A shortest schedule", optimumText(*model, explanation),
            std::make_shared<const Model>(relaxed(*model, std::nullopt, *explanation.optimum).value()),
            values};
}

ShownSolution relaxedSolution(const Model& model, const Explanation& explanation, const Relaxation& move) {
    return {ShownSolution::Kind::Relaxation,
            move.limit ? "Ease " + mention(model, *move.limit) + " by " +
                             numberText(easingOf(model, *move.limit, move.to).distance)
                       : "Move the deadline to " + numberText(move.to),
            relaxationText(model, explanation, move),
            std::make_shared<const Model>(relaxed(model, move.limit, move.to).value()),
            move.solution,
            move.limit ? std::vector{*move.limit} : std::vector<ConstraintId>(),
            move.to};
}

} // namespace

std::vector<std::string> valueLines(const Model& model, const Assignment& values) {
    Phrases lines;
    Phrases members;
    for (std::size_t var = 0; var < values.size(); ++var) {
        const Variable& variable = model.variables[var];
        if (variable.auxiliary)
            continue;
        if (!variable.member) {
            lines.push_back(variable.name + (variable.absent == values[var] ? " is " : " = ") +
                            valueText(variable, values[var]));
            continue;
        }
        if (values[var] != 0)
            members.push_back(variable.member->element);
        const Variable* next = var + 1 < values.size() ? &model.variables[var + 1] : nullptr;
        if (next == nullptr || next->auxiliary || !next->member || next->member->set != variable.member->set)
            lines.push_back(variable.member->set + " = {" + joined(std::exchange(members, {}), ", ") + '}');
    }
    return lines;
}

std::string repairText(const Model& model, const Explanation& explanation, const Repair& repair) {
    const Phrases corrected = corrections(model, repair);
    const Phrases dropped = transformed(repair.drop, [&](ConstraintId id) { return citation(model, id); });
    return opening(explanation) + "without " + listed(dropped, "and", dropped.size()) + "." +
           (corrected.empty() ? "" : " In it, " + listed(corrected) + ".");
}

std::string relaxationText(const Model& model, const Explanation& explanation, const Relaxation& move) {
    if (!move.limit || !limitOf(model.constraints[*move.limit].expr))
        return "There is a solution with a deadline of " + numberText(move.to) + ".";
    const Easing easing = easingOf(model, *move.limit, move.to);
    return opening(explanation) + "if " + citation(model, *move.limit) + " is eased by " +
           numberText(easing.distance) + ", to " + easing.comparison + ".";
}

std::string optimumText(const Model& model, const Explanation& explanation) {
    const std::string optimum = resultText(model, explanation.optimum.value());
    if (!model.objective)
        return "The shortest schedule takes " + optimum + ".";
    return std::string(model.objective->minimize ? "The least" : "The greatest") + " possible value of " +
           (model.objective->name.empty() ? briefText(model, model.objective->expr)
                                          : printable(model.objective->name)) +
           " is " + optimum + ".";
}

ShownSolution ownSolutionOf(const Model& model, const Explanation& explanation) {
    return ownSolution(std::make_shared<const Model>(model), explanation);
}

std::vector<ShownSolution> solutionsOf(const Model& model, const Explanation& explanation) {
    const bool hasOwn =
        explanation.solution && (explanation.status == Status::Satisfiable || explanation.optimum);
    const auto shared =
        hasOwn || !explanation.repairs.empty() ? std::make_shared<const Model>(model) : nullptr;
    std::vector<ShownSolution> shown;
    shown.reserve(1 + explanation.relaxations.size() + explanation.repairs.size());
    if (hasOwn)
        shown.push_back(ownSolution(shared, explanation));
    for (const Relaxation& move : explanation.relaxations) {
        // It shows the shortest schedule, and says more than that alone.
        if (!move.limit && explanation.optimum == move.to && !model.objective)
            std::erase_if(
                shown, [](const ShownSolution& other) { return other.kind == ShownSolution::Kind::Optimum; });
        shown.push_back(relaxedSolution(model, explanation, move));
    }
    for (const Repair& repair : explanation.repairs)
        shown.push_back({ShownSolution::Kind::Repair,
                         "Drop " + listed(mentionsOf(model, repair.drop), "and", 3),
                         repairText(model, explanation, repair), shared, repair.solution, repair.drop});
    return shown;
}

std::string questionText(const Model& model, const Question& question) {
    if (question.kind == Question::Kind::Solve)
        return "What is forced?";
    const bool why = question.kind == Question::Kind::Why;
    // Of a task, a claim is a sentence of its own.
    if (taskOf(model, question.atom.var) != nullptr)
        return (why ? "Why is it that " : "Why can it not be that ") + claimText(model, {question.atom}) +
               "?";
    return (why ? "Why " : "Why not ") + atomText(model, question.atom) + "?";
}

std::string unforcedText(const Model& model, const Question& question, const Explanation& answer) {
    if (answer.status != Status::Satisfiable)
        return "";
    if (question.kind == Question::Kind::Solve)
        return "No variable is forced; this is one solution.";
    const std::string claim = claimText(model, {question.atom});
    return question.kind == Question::Kind::Why
               ? "It does not follow that " + claim + ": that fails in this solution."
               : "Nothing rules it out: in this solution, " + claim + ".";
}

} // namespace proofwalk
