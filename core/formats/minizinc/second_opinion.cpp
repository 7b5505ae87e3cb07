#include "core/formats/minizinc/second_opinion.hpp"

#include "core/formats/minizinc/original.hpp"
#include "core/formats/plain_text.hpp"
#include "core/model/evaluate.hpp"
#include "core/solve/oracle.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/wording.hpp"

#include <algorithm>
#include <cmath>
#include <thread>

namespace proofwalk {
namespace {

using minizinc::Finding;
using Verdict = Finding::Verdict;

/// Such as "x = 3 and y = 4", of those among the variables that the user knows.
std::string valuesOf(const Model& model, const std::vector<VarId>& vars, const Assignment& values) {
    Phrases parts;
    for (const VarId var : vars) {
        if (!model.variables[var].auxiliary)
            parts.push_back(atomText(model, {var, Relation::Equal, values[var]}));
    }
    return listed(parts);
}

} // namespace

struct SecondOpinion::State {
    const Model& model;
    std::shared_ptr<const minizinc::Original> original;
    Budget budget;
    /// Written by the searcher, and read once that has been joined.
    Finding found;
    std::optional<Assignment> confirmed;
    std::jthread searcher;

    [[noreturn]] void disagree(std::optional<SourceSpan> place, const std::string& what) const {
        std::string cause = "Proofwalk and MiniZinc disagree, so there is no verdict: " + what;
        if (const auto& call = original->reflection()) {
            cause += ". The cause may be the call of " + call->second + " on line " +
                     std::to_string(call->first.line) + ", whose result depends on the constraints before it";
            place = place.value_or(call->first);
        }
        if (original->hasFractions())
            cause += ". Proofwalk computes with exact fractions where MiniZinc rounds, so it may help to "
                     "write the model in whole numbers";
        throw InputError(InputError::Kind::Invalid, place ? place->file : original->file(),
                         place ? place->line : 0, printable(cause));
    }

    void vetSolution(Explanation& answer) {
        const Assignment& solution = *answer.solution;
        if (confirmed == solution && !answer.optimum)
            return;
        const Budget allowed = budget.atLeast(2 * original->patience()).atMost(30 * original->patience());
        Finding finding;
        std::optional<SourceSpan> place;
        try {
            budget.report("having MiniZinc confirm the solution");
            try {
                finding = original->confirm(model, solution, allowed);
            } catch (const Interrupted&) {
                // A large decomposition takes far less time once the compiler has the values.
                finding.trouble = "time ran out";
            }
            if (finding.verdict != Verdict::Solution) {
                Finding evaluated =
                    original->evaluate(model, solution, allowed.atLeast(original->patience()));
                if (evaluated.verdict != Verdict::Undecided &&
                    (evaluated.verdict == Verdict::Solution || finding.verdict == Verdict::Undecided))
                    finding = std::move(evaluated);
            }
            if (finding.verdict == Verdict::NoSolution)
                place = original->objection(model, solution, allowed);
        } catch (const Interrupted&) {
            finding.trouble = budget.cancelled() ? "it was stopped" : "time ran out";
        }
        if (finding.verdict == Verdict::NoSolution)
            disagree(place, std::string("Proofwalk found a solution that MiniZinc rejects") +
                                (place ? " by this constraint" : ""));
        if (answer.optimum && model.objective && finding.objective) {
            const double ours =
                static_cast<double>(*answer.optimum) / static_cast<double>(model.objective->scale);
            const double rounding = original->hasFractions() ? 1e-6 : 1e-15;
            if (std::abs(*finding.objective - ours) > rounding * std::max(std::abs(ours), 1.0))
                disagree(std::nullopt,
                         "the objective is " + resultText(model, *answer.optimum) +
                             " in Proofwalk's best solution, but MiniZinc gives it another value there");
        }
        if (finding.verdict == Verdict::Solution)
            confirmed = solution;
        else
            answer.warnings.push_back(
                plain::located(original->file(), 0,
                               "MiniZinc could not confirm the solution" +
                                   (finding.trouble.empty() ? "" : ": " + finding.trouble)));
    }

    /// Whether the constraint fails on MiniZinc's solution, whatever its auxiliary variables are.
    bool fails(ConstraintId id) const {
        const Expr& expr = model.constraints[id].expr;
        const std::vector<VarId> vars = variablesIn(expr);
        if (std::ranges::none_of(vars, [&](VarId var) { return model.variables[var].auxiliary; }))
            return !holds(expr, found.values);
        Domains domains = model.declaredDomains();
        for (const VarId var : vars) {
            if (!model.variables[var].auxiliary)
                domains[var].assign(found.values[var]);
        }
        constexpr std::int64_t mostConflicts = 10'000;
        try {
            return Oracle(model, budget.atLeast(1)).solve(std::vector{id}, domains, mostConflicts) ==
                   Answer::Unsatisfiable;
        } catch (const Interrupted&) {
            return false;
        }
    }

    /// Whether the answer says that there is no such solution as MiniZinc's.
    bool rulesOut(const Explanation& answer) const {
        const auto isMet = [&](const Constraint& assumed) {
            return std::ranges::none_of(variablesIn(assumed.expr),
                                        [&](VarId var) { return model.variables[var].auxiliary; }) &&
                   holds(assumed.expr, found.values);
        };
        return std::ranges::all_of(answer.assumed, isMet) &&
               (answer.status == Status::Unsatisfiable ||
                !std::ranges::all_of(
                    answer.goal, [&](const Atom& atom) { return atom.holdsFor(found.values[atom.var]); }));
    }

    void vetSteps(Explanation& answer) {
        if (searcher.joinable()) {
            budget.report("waiting for MiniZinc's own search");
            searcher.join();
        }
        const bool refutes = answer.status == Status::Unsatisfiable && answer.assumed.empty();
        if (const auto& call = original->reflection(); call && refutes && found.verdict == Verdict::Undecided)
            answer.warnings.push_back(
                plain::located(call->first.file, call->first.line,
                               "the answer takes " + call->second +
                                   " to give the declared bounds here; MiniZinc may have narrowed them"));
        if (found.verdict != Verdict::Solution)
            return;
        const std::optional<Dispute> dispute = disputeWith(answer, refutes);
        if (!dispute)
            return;
        try {
            if (original->evaluate(model, found.values, budget.atLeast(original->patience())).verdict ==
                Verdict::NoSolution) {
                answer.warnings.push_back(
                    plain::located(dispute->place ? dispute->place->file : original->file(),
                                   dispute->place ? dispute->place->line : 0,
                                   "MiniZinc's solver reports a solution, but MiniZinc rejects it when given "
                                   "its values; the solver may order sets or compare floats in its own way"));
                return;
            }
        } catch (const Interrupted&) {
            // Then the solution stands.
        }
        disagree(dispute->place, dispute->what);
    }

    struct Dispute {
        std::optional<SourceSpan> place;
        std::string what;
    };

    std::optional<Dispute> disputeWith(const Explanation& answer, bool refutes) const {
        for (VarId var = 0; var < std::ssize(model.variables); ++var) {
            const Variable& variable = model.variables[var];
            if (variable.domain.contains(found.values[var]))
                continue;
            // A solver takes an extreme value for a variable that nothing bounds.
            if (variable.isOpen() && !refutes)
                return std::nullopt;
            return Dispute{variable.source, "MiniZinc has a solution with " + variable.name + " = " +
                                                numberText(found.values[var]) +
                                                ", which lies outside the bounds that Proofwalk " +
                                                (variable.isOpen() ? "assumed" : "read")};
        }
        for (const ConstraintId id : constraintsUsed(answer.steps)) {
            if (id >= std::ssize(model.constraints) || !fails(id))
                continue;
            const std::string values = valuesOf(model, variablesIn(model.constraints[id].expr), found.values);
            return Dispute{model.constraints[id].source,
                           "MiniZinc has a solution" + (values.empty() ? "" : " in which " + values) +
                               ", and that breaks " + mention(model, id) + " as Proofwalk reads it"};
        }
        if (rulesOut(answer))
            return Dispute{std::nullopt, "MiniZinc has a solution that Proofwalk's steps rule out"};
        return std::nullopt;
    }
};

SecondOpinion::SecondOpinion(const Input& input, Budget budget) {
    if (!input.original)
        return;
    state_ = std::make_unique<State>(State{input.model, input.original, std::move(budget)});
    state_->searcher = std::jthread([&state = *state_](const std::stop_token& stop) {
        try {
            const Budget allowed =
                state.budget.silent().atMost(state.original->patience()).alsoStoppedBy(stop);
            state.found = state.original->search(state.model, allowed);
        } catch (const std::exception&) {
            // Out of time or of memory, it has no opinion.
        }
    });
}

SecondOpinion::~SecondOpinion() = default;

void SecondOpinion::vet(Explanation& answer) {
    if (!state_)
        return;
    if (answer.solution && (answer.status == Status::Satisfiable || answer.optimum))
        state_->vetSolution(answer);
    if (answer.status == Status::Unsatisfiable || answer.status == Status::Proved)
        state_->vetSteps(answer);
}

} // namespace proofwalk
