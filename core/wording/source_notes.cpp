#include "core/wording/source_notes.hpp"

#include "core/base/sorted.hpp"
#include "core/model/constrained.hpp"
#include "core/model/validate.hpp"
#include "core/solve/oracle.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace proofwalk {
namespace {

/// The variables that one declaration gives one domain.
using Cells = std::vector<VarId>;

/// "task[2].start" is a cell of "task.start".
std::string arrayName(const Variable& variable) {
    std::string name;
    int depth = 0;
    for (const char c : variable.name) {
        depth += c == '[' ? 1 : 0;
        if (depth == 0)
            name += c;
        depth -= c == ']' && depth > 0 ? 1 : 0;
    }
    return name;
}

/// Those that a modeller may have drawn too tightly, which an enum or a yes-or-no is not.
std::vector<Cells> declarationsOf(const Model& model, const std::vector<ConstraintId>& constraints) {
    constexpr std::size_t mostTried = 12;
    std::vector<Cells> declarations;
    for (const VarId var : constrainedBy(model, constraints)) {
        const Variable& variable = model.variables[var];
        if (!variable.source || variable.boolean || !variable.labels.empty() ||
            variable.domain == Domain(0, 1))
            continue;
        const auto found = std::ranges::find_if(declarations, [&](const Cells& cells) {
            const Variable& other = model.variables[cells.front()];
            return other.source == variable.source && other.domain == variable.domain &&
                   arrayName(other) == arrayName(variable);
        });
        if (found != declarations.end())
            found->push_back(var);
        else if (declarations.size() < mostTried)
            declarations.push_back({var});
    }
    return declarations;
}

/// Times, counts and amounts have no negative values, so a domain without any is not blamed for that.
Domain widened(const Domain& domain, Wide margin) {
    const Wide low = domain.min() >= 0 ? std::max<Wide>(domain.min() - margin, 0) : domain.min() - margin;
    return {static_cast<Value>(std::max<Wide>(low, -valueLimit)),
            static_cast<Value>(std::min<Wide>(domain.max() + margin, valueLimit))};
}

/// True only if a solution is found, with little effort, once the domains of these cells are wider. A slip in
/// a unit can put that far away, so ever wider margins are tried.
bool holdIfWider(Model trial, const Cells& cells, const Budget& budget) {
    const Oracle* working = nullptr;
    std::uint64_t workDone = 0;
    const Budget counted = budget.until(
        [&] { return working != nullptr && workDone + working->work() > effort::workForWiderDomain; });
    const Domain declared = trial.variables[cells.front()].domain;
    const auto fits = [&](const Constraint& constraint) {
        return boundsOf(constraint.expr, trial.variables).has_value();
    };
    for (Wide margin = std::max<Wide>(declared.max() - declared.min(), 100); margin <= valueLimit;
         margin *= 1000) {
        for (const VarId var : cells)
            trial.variables[var].domain = widened(declared, margin);
        if (!std::ranges::all_of(trial.constraints, fits))
            return false;
        try {
            Oracle oracle(trial, counted);
            working = &oracle;
            const Answer answer = oracle.solve(firstIndices(trial.constraints.size()), oracle.declared(),
                                               effort::conflictsForWiderDomain);
            workDone += std::exchange(working, nullptr)->work();
            if (answer != Answer::Unsatisfiable)
                return answer == Answer::Satisfiable;
        } catch (const Interrupted&) {
            return false;
        }
    }
    return false;
}

void gatherTested(const Expr& expr, std::map<VarId, std::set<Value>>& tested) {
    if (const std::optional<Atom> atom = asAtom(expr))
        tested[atom->var].insert(atom->value);
    for (const Expr& arg : expr.args)
        gatherTested(arg, tested);
}

/// Whether a constraint goes through the values of one of the cells. The compiler then wrote it for this
/// domain, and would have written another for a wider one.
bool isUnrolled(const Model& model, const Cells& cells) {
    const std::uint64_t enough = std::max<std::uint64_t>(model.variables[cells.front()].domain.size() - 1, 2);
    return std::ranges::any_of(model.constraints, [&](const Constraint& constraint) {
        std::map<VarId, std::set<Value>> tested;
        gatherTested(constraint.expr, tested);
        return std::ranges::any_of(cells, [&](VarId var) { return tested[var].size() >= enough; });
    });
}

std::string declarationText(const Model& model, const Cells& cells) {
    const Variable& first = model.variables[cells.front()];
    const Domain& values = first.domain;
    const std::string& file = first.source->file;
    const std::string range = values.hasHoles()
                                  ? valuesText(first, values, "and")
                                  : std::to_string(values.min()) + ".." + std::to_string(values.max());
    // Where the cells of an array differ, only these have this domain.
    const bool alike = std::ranges::none_of(model.variables, [&](const Variable& other) {
        return other.source == first.source && other.domain != values && arrayName(other) == arrayName(first);
    });
    return (alike ? arrayName(first) : listed(variableNames(model, cells), "and", 4)) + " (" + range + ", " +
           file.substr(file.find_last_of("/\\") + 1) + ':' + std::to_string(first.source->line) + ')';
}

std::string domainsSentence(const Model& model, const std::vector<ConstraintId>& used, const Budget& budget) {
    const std::vector<Cells> declarations = declarationsOf(model, used);
    if (declarations.empty())
        return "";
    const Model trial{"", model.variables,
                      transformed(used, [&](ConstraintId id) { return model.constraints[id]; })};
    Phrases needed;
    for (const Cells& cells : declarations) {
        if (!isUnrolled(trial, cells) && holdIfWider(trial, cells, budget))
            needed.push_back(declarationText(model, cells));
    }
    if (needed.empty())
        return "";
    return needed.size() == 1 ? "The declared domain of " + needed.front() + " is part of the clash."
                              : "The declared domains of " + listed(needed) + " are part of the clash.";
}

/// The members of `enum Tilt = _(-1..1)` are 1 to 3, which their declaration does not suggest.
std::string namelessNote(const Variable& variable) {
    const std::string label = variable.labels.empty() ? "" : variable.labels.rbegin()->second;
    if (label.empty() || !isNameless(label))
        return "";
    const std::size_t begin = label.find('(') + 1;
    return "The members of " + label.substr(begin, label.find(',') - begin) +
           " have no names. Here, and in arithmetic, they count from 1, whatever range declared them.";
}

} // namespace

std::string blamedDomainsText(const Model& model, const Explanation& explanation, const Budget& budget) {
    if (explanation.status != Status::Unsatisfiable || explanation.steps.empty() || explanation.cutShort)
        return "";
    return domainsSentence(model, constraintsUsed(explanation.steps), budget);
}

void addSourceNotes(const Model& model, Explanation& explanation, const Budget& budget) {
    addSourceNotes(model, explanation, blamedDomainsText(model, explanation, budget));
}

void addSourceNotes(const Model& model, Explanation& explanation, const std::string& blamed) {
    std::set<std::string> told;
    for (Step& step : explanation.steps) {
        const auto tell = [&](const std::string& note) {
            if (!note.empty() && told.insert(note).second)
                step.text += ' ' + printable(note);
        };
        for (const ConstraintId id : step.constraints) {
            const Constraint& constraint = model.constraints[id];
            tell(constraint.source ? withCutsClosed(constraint.note) : constraint.note);
            for (const VarId var : variablesIn(constraint.expr))
                tell(namelessNote(model.variables[var]));
        }
    }
    if (!blamed.empty())
        explanation.steps.back().text += ' ' + blamed;
}

} // namespace proofwalk
