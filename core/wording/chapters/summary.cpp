#include "core/wording/chapters/summary.hpp"

#include "core/base/sorted.hpp"
#include "core/model/constrained.hpp"
#include "core/model/deadline.hpp"
#include "core/wording/chapters/crux.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/origins.hpp"
#include "core/wording/rule_names.hpp"
#include "core/wording/solutions.hpp"
#include "core/wording/wording.hpp"

namespace proofwalk::wording {
namespace {

constexpr std::string_view plainRefusal = "There is no solution.";

/// The verdict in full, and then in ever fewer words. Each form keeps its conditions, if only in outline.
Phrases verdictsOf(const Model& model, const Explanation& explanation) {
    Phrases assumptions;
    for (std::size_t id = model.constraints.size() - explanation.assumed.size();
         id < model.constraints.size(); ++id)
        assumptions.push_back(mention(model, static_cast<ConstraintId>(id)));
    const std::string proviso = assumedBoundsClause(model, constraintsUsed(explanation.steps));
    const std::string inOutline = proviso.empty() ? "" : " within the assumed bounds";
    const std::string condition = assumptions.empty() ? "" : " with " + listed(assumptions);
    const std::string unnamed = assumptions.empty() ? "" : " with what was assumed";
    switch (explanation.status) {
    case Status::Unsatisfiable:
        if (explanation.optimum) {
            std::string best = optimumText(model, explanation);
            best.pop_back();
            const std::string none = model.objective
                                         ? ". No solution is better."
                                         : ". None ends by " + numberText(*explanation.optimum - 1) + '.';
            return {best + proviso + none, best + inOutline + none,
                    "The best result" + inOutline + " is " + resultText(model, *explanation.optimum) + none};
        }
        return {"There is no solution" + condition + proviso + '.',
                "There is no solution" + condition + inOutline + '.',
                "There is no solution" + unnamed + inOutline + '.'};
    case Status::Proved: {
        const std::string claim = (assumptions.empty() ? "" : "Assume " + listed(assumptions) + ". ") +
                                  "It follows that " + goalText(model, explanation.goal);
        if (!explanation.steps.empty())
            return {claim + proviso + '.', claim + (proviso.empty() ? "" : ",") + inOutline + '.',
                    "The goal follows" + unnamed + inOutline + '.'};
        const std::vector<VarId> vars = transformed(explanation.goal, &Atom::var);
        const std::string alone = " from " + domainsText(model, vars) + " alone.";
        return {claim + ',' + alone + assumedBoundsText(model, vars), "The goal follows" + alone};
    }
    case Status::Satisfiable:
        if (const std::optional<Value> result = resultOf(model, explanation); result && explanation.cutShort)
            return {"This solution reaches " + resultText(model, *result) +
                    ", and is not known to be the best."};
        return {"The model has a solution" + condition + ", so there is nothing to refute.",
                "The model has a solution" + unnamed + ", so there is nothing to refute."};
    case Status::Unknown:
        break;
    }
    return {"Time ran out before any answer was found."};
}

/// What the compiler noted of the constraint nearest to the contradiction that has a note: in full, and then
/// its first sentence. A note often is the mistake, as an index out of range is.
Phrases notesOf(const Argument& argument) {
    const std::size_t last = argument.size() - 1;
    const Model& model = argument.model();
    for (const ConstraintId id : argument.constraintsOf(argument.leadingTo({last}), {last})) {
        const std::string note = printable(withCutsClosed(model.constraints[id].note));
        const std::string place = rulePlace(model, id);
        const bool alone = argument.size() == 1 && argument[last].constraints.size() == 1;
        if (note.empty() || (!alone && place.empty()))
            continue;
        // A note that says "here" needs its line.
        const std::string lead = alone || note.starts_with("The ") ? "" : capitalised(place) + ": ";
        const std::size_t stop = note.find(". ");
        return {lead + note, lead + note.substr(0, stop == std::string::npos ? stop : stop + 1)};
    }
    return {};
}

/// The verdict with the first reason that fits, and with the note if there is one.
std::optional<std::string> underVerdict(const Phrases& verdicts, const Phrases& reasons,
                                        const std::string& note) {
    for (const std::string& reason : reasons) {
        const Phrases forms = transformed(verdicts, [&](const std::string& verdict) {
            return inTurn({verdict, reason, note});
        });
        if (std::optional<std::string> form = fitting(forms, mostSummaryWords))
            return form;
    }
    return std::nullopt;
}

} // namespace

std::string summaryOf(const Argument& argument, const Explanation& explanation, const std::string& blamed) {
    constexpr std::size_t longestVerdict = 30;
    Phrases verdicts = verdictsOf(argument.model(), explanation);
    const bool refutes = argument.size() > 0 && argument[argument.size() - 1].isContradiction();
    if (argument.size() == 0 || (!refutes && explanation.status != Status::Proved))
        return fitting(verdicts, mostSummaryWords).value_or(verdicts.back());
    // What was asked or found must not give way to more detail on why.
    const std::string outline = verdicts.back();
    if (verdicts.size() > 1 && wordCount(verdicts[1]) <= longestVerdict)
        verdicts.resize(2);
    // A tally says by itself that it cannot be done.
    if (verdicts.front() == plainRefusal && roleOf(argument[argument.size() - 1]) == Role::Tally)
        verdicts.emplace_back();
    const Telling telling = refutes ? tellContradiction(argument) : tellProof(argument, explanation.goal);
    Phrases notes = refutes ? notesOf(argument) : Phrases();
    // The deadline is behind every latest start, yet no constraint names it.
    const std::optional<Value> deadline = deadlineOf(argument.model());
    if (deadline && refutes && !explanation.optimum && argument[argument.size() - 1].tally.empty() &&
        std::ranges::none_of(telling.forms, [](const std::string& form) {
            return form.find("deadline") != std::string::npos;
        }))
        notes.push_back("The deadline is " + numberText(*deadline) + '.');
    notes.emplace_back();
    std::optional<std::string> summary;
    for (const Phrases* reasons : {&telling.forms, &telling.lastResorts}) {
        for (const std::string& note : notes)
            summary = summary ? summary : underVerdict(verdicts, *reasons, note);
    }
    const std::string text = summary.value_or(outline);
    return fitting({inTurn({text, blamed})}, mostSummaryWords).value_or(text);
}

std::string headlineOf(const Model& model, const Explanation& explanation) {
    const Phrases verdicts = verdictsOf(model, explanation);
    std::string reason = explanation.steps.empty() ? "" : explanation.summary;
    const auto stated = std::ranges::find_if(
        verdicts, [&](const std::string& verdict) { return reason.starts_with(verdict); });
    if (stated != verdicts.end())
        reason.erase(0, stated->size() + 1);
    const bool cutShort = explanation.cutShort && explanation.status != Status::Unknown;
    return inTurn({verdicts.front(), reason}) + impliedBoundsText(model, constraintsUsed(explanation.steps)) +
           (cutShort ? " Time ran out, so this is the best answer found by then." : "");
}

} // namespace proofwalk::wording
