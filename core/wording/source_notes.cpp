#include "core/wording/source_notes.hpp"

#include "core/model/constrained.hpp"
#include "core/model/sorted.hpp"
#include "core/model/validate.hpp"
#include "core/solve/oracle.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"

#include <algorithm>
#include <set>

namespace proofwalk {
namespace {

/// The variables of one declaration.
using Cells = std::vector<VarId>;

/// Those that a modeller may have drawn too tightly, which an enum or a yes-or-no is not.
std::vector<Cells> declarationsOf(const Model& model, const std::vector<ConstraintId>& constraints) {
    std::vector<Cells> declarations;
    for (const VarId var : constrainedBy(model, constraints)) {
        const Variable& variable = model.variables[var];
        if (!variable.source || variable.boolean || !variable.labels.empty() ||
            variable.domain == Domain(0, 1))
            continue;
        if (declarations.empty() || model.variables[declarations.back().front()].source != variable.source)
            declarations.emplace_back();
        declarations.back().push_back(var);
    }
    return declarations;
}

/// True only if a solution is found, with little effort, once the domains of these cells are wider.
bool holdIfWider(Model trial, const Cells& cells) {
    constexpr Wide leastMargin = 100;
    constexpr std::int64_t mostConflicts = 1000;
    constexpr double mostSeconds = 1;
    for (const VarId var : cells) {
        Domain& domain = trial.variables[var].domain;
        const Wide margin = std::max<Wide>(domain.max() - domain.min(), leastMargin);
        if (magnitude(domain.min()) + magnitude(domain.max()) + margin > valueLimit)
            return false;
        domain = Domain(static_cast<Value>(domain.min() - margin), static_cast<Value>(domain.max() + margin));
    }
    if (!std::ranges::all_of(trial.constraints, [&](const Constraint& constraint) {
            return boundsOf(constraint.expr, trial.variables).has_value();
        }))
        return false;
    try {
        Oracle oracle(trial, Budget(mostSeconds));
        return oracle.solve(firstIndices(trial.constraints.size()), oracle.declared(), mostConflicts) ==
               Answer::Satisfiable;
    } catch (const Interrupted&) {
        return false;
    }
}

std::string declarationText(const Model& model, const Cells& cells) {
    const Variable& first = model.variables[cells.front()];
    Domain values;
    for (const VarId var : cells)
        values = values.unitedWith(model.variables[var].domain);
    const std::string& file = first.source->file;
    const std::string range = values.hasHoles()
                                  ? valuesText(first, values, "and")
                                  : std::to_string(values.min()) + ".." + std::to_string(values.max());
    return first.name.substr(0, first.name.find('[')) + " (" + range + ", " +
           file.substr(file.find_last_of("/\\") + 1) + ':' + std::to_string(first.source->line) + ')';
}

std::string domainsSentence(const Model& model, const std::vector<ConstraintId>& used) {
    constexpr std::size_t mostTried = 12;
    std::vector<Cells> declarations = declarationsOf(model, used);
    declarations.resize(std::min(declarations.size(), mostTried));
    if (declarations.empty())
        return "";
    Model trial{"", model.variables};
    trial.constraints.reserve(used.size());
    for (const ConstraintId id : used)
        trial.constraints.push_back(model.constraints[id]);
    Phrases needed;
    for (const Cells& cells : declarations) {
        if (holdIfWider(trial, cells))
            needed.push_back(declarationText(model, cells));
    }
    if (needed.empty())
        return "";
    return needed.size() == 1 ? " The declared domain of " + needed.front() + " is part of the clash."
                              : " The declared domains of " + listed(needed) + " are part of the clash.";
}

} // namespace

void addSourceNotes(const Model& model, Explanation& explanation) {
    std::set<std::string> told;
    for (Step& step : explanation.steps) {
        for (const ConstraintId id : step.constraints) {
            const std::string& note = model.constraints[id].note;
            if (!note.empty() && told.insert(note).second)
                step.text += ' ' + printable(note);
        }
    }
    if (explanation.status == Status::Unsatisfiable && !explanation.steps.empty() && !explanation.cutShort)
        explanation.steps.back().text += domainsSentence(model, constraintsUsed(explanation.steps));
}

} // namespace proofwalk
