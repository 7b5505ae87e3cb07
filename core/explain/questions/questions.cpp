#include "core/explain/questions/questions.hpp"

#include "core/base/sorted.hpp"
#include "core/explain/finish.hpp"
#include "core/explain/search/opener.hpp"
#include "core/explain/search/widening.hpp"
#include "core/model/unused_name.hpp"

#include <stdexcept>

namespace proofwalk {
namespace {

void requireVisible(const Model& model, const Atom& atom) {
    if (model.variables[atom.var].auxiliary)
        throw std::invalid_argument("\"" + model.variables[atom.var].name + "\" is an auxiliary variable");
}

Explanation solved(const Assignment& solution) {
    return {.status = Status::Satisfiable, .solution = solution};
}

/// Runs `ask` with an oracle whose witness is a solution of the model.
Explanation askSatisfiable(const Model& model, const ExplainOptions& options, const Budget& budget,
                           const std::function<Explanation(Oracle&, const ConstraintIds&)>& ask) {
    const Stopwatch watch;
    Explanation result;
    try {
        Oracle oracle(model, budget.share(0.85), options.seed);
        const ConstraintIds all = firstIndices(model.constraints.size());
        budget.report("looking for a solution");
        if (oracle.solve(all, oracle.declared()) == Answer::Unsatisfiable) {
            result = explain(model, options, budget);
            result.warnings.emplace_back("the model has no solution at all, so that is what is explained");
            return result;
        }
        result = ask(oracle, all);
        finishExplanation(model, result, options, budget);
    } catch (const Interrupted&) {
        result = {};
    }
    result.method = options.method == "shortest" ? options.method : "concise";
    result.seconds = watch.seconds();
    return result;
}

Explanation proved(Oracle& oracle, Atoms goal, const ExplainOptions& options) {
    Explanation result{Status::Proved};
    result.steps =
        deriveGoal(oracle, goal, Ranking(options.maxStep), static_cast<double>(options.effort), options.seed);
    if (options.method != "shortest") {
        Opener opener(oracle, options.maxStep, options.seed);
        opener.mark(result.steps);
        std::vector<Step> opened = result.steps;
        try {
            opener.open(opened, {oracle, effort::toGiveReasons * static_cast<double>(options.effort)});
            result.steps = std::move(opened);
        } catch (const Interrupted&) {
            result.cutShort = true;
        }
    }
    result.goal = std::move(goal);
    return result;
}

/// Each solution that differs from the first frees every variable in which it differs.
Atoms forcedValues(Oracle& oracle, const ConstraintIds& all) {
    const Assignment first = oracle.witness();
    std::vector<bool> free(first.size());
    Domains domains = oracle.declared();
    Atoms forced;
    for (VarId var = 0; var < std::ssize(first); ++var) {
        if (free[var] || oracle.model().variables[var].auxiliary)
            continue;
        oracle.budget().report("finding what is forced", var, first.size());
        domains[var].remove(first[var]);
        const bool differs = !domains[var].empty() && (oracle.scopes().constraintsOn(var).empty() ||
                                                       oracle.solve(all, domains) == Answer::Satisfiable);
        domains[var] = differs ? oracle.declared()[var] : Domain(first[var], first[var]);
        if (!differs)
            forced.push_back({var, Relation::Equal, first[var]});
        for (std::size_t other = 0; differs && other < first.size(); ++other)
            free[other] = free[other] || oracle.witness()[other] != first[other];
    }
    return forced;
}

} // namespace

std::string unusedId(const Model& model, std::string wanted) {
    return unusedName(std::move(wanted), model.constraints, &Constraint::id);
}

Explanation explainWhy(const Model& model, const Atom& atom, const ExplainOptions& options,
                       const Budget& budget) {
    requireVisible(model, atom);
    return askSatisfiable(model, options, budget, [&](Oracle& oracle, const ConstraintIds& all) {
        Domains otherwise = oracle.declared();
        atom.negated().applyTo(otherwise[atom.var]);
        if (otherwise[atom.var].empty() || oracle.solve(all, otherwise) == Answer::Unsatisfiable)
            return proved(oracle, {atom}, options);
        Assignment solution = oracle.witness();
        // The oracle leaves a variable alone if no constraint mentions it.
        if (atom.holdsFor(solution[atom.var]))
            solution[atom.var] = otherwise[atom.var].min();
        return solved(solution);
    });
}

Explanation explainWhyNot(const Model& model, const Atom& atom, const ExplainOptions& options,
                          const Budget& budget) {
    requireVisible(model, atom);
    Model supposed = model;
    supposed.constraints.push_back({unusedId(model, "supposed"), "the supposition", toExpr(atom)});
    ExplainOptions own = options;
    own.proof = nullptr;
    own.onEarlyAnswer = nullptr;
    Explanation result = explain(supposed, own, budget);
    if (result.status != Status::Unknown)
        result.assumed = {supposed.constraints.back()};
    return result;
}

Explanation explainForced(const Model& model, const ExplainOptions& options, const Budget& budget) {
    return askSatisfiable(model, options, budget, [&](Oracle& oracle, const ConstraintIds& all) {
        const Assignment solution = oracle.witness();
        Atoms forced = forcedValues(oracle, all);
        return forced.empty() ? solved(solution) : proved(oracle, std::move(forced), options);
    });
}

Explanation answerQuestion(const Model& model, const Question& question, const ExplainOptions& options,
                           const Budget& budget) {
    if (question.kind == Question::Kind::Solve)
        return explainForced(model, options, budget);
    return question.kind == Question::Kind::Why ? explainWhy(model, question.atom, options, budget)
                                                : explainWhyNot(model, question.atom, options, budget);
}

} // namespace proofwalk
