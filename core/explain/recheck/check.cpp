#include "core/explain/check.hpp"

#include "core/base/sorted.hpp"
#include "core/explain/recheck/refuter.hpp"
#include "core/explain/recheck/tally_check.hpp"
#include "core/model/limits.hpp"
#include "core/model/open_ends.hpp"
#include "core/model/operators.hpp"

#include <stdexcept>

namespace proofwalk {
namespace {

class Fault : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

void need(bool condition, const std::string& subject, const char* complaint) {
    if (!condition)
        throw Fault(subject + " " + complaint);
}

bool isSum(const Expr& term) {
    return term.isConstant() || term.isVariable() ||
           ((term.op == Op::Add || term.op == Op::Subtract) && std::ranges::all_of(term.args, isSum));
}

Expr conjunction(const Case& branch) {
    std::vector<Expr> parts = branch.assumedComparisons;
    append(parts, transformed(branch.assumedAtoms, toExpr));
    return Expr::call(Op::And, std::move(parts));
}

/// What a reader knows at one point, and may use.
struct Context {
    Domains known;
    std::vector<Expr> comparisons;
    /// Sorted.
    std::vector<ConstraintId> allowed;
    std::string prefix;
};

class Checker {
public:
    Checker(const Model& model, const std::vector<Constraint>& assumed, const Budget& budget)
        : model_(model), budget_(budget), refuter_(model, budget) {
        for (const auto* list : {&model.constraints, &assumed}) {
            for (const Constraint& constraint : *list)
                constraints_.push_back(&constraint);
        }
    }

    void check(Explanation& explanation) {
        need(explanation.status != Status::Unknown, "the explanation", "holds no answer");
        if (const std::optional<std::string> fault = checkSolutions(model_, explanation).fault)
            throw Fault(*fault);
        need(explanation.status == Status::Unsatisfiable ||
                 (explanation.repairs.empty() && explanation.relaxations.empty()),
             "the explanation", "offers repairs, but ends in no contradiction");
        if (explanation.status == Status::Satisfiable)
            return need(explanation.steps.empty(), "the explanation", "gives steps as well as a solution");
        Context context{model_.declaredDomains(), {}, firstIndices(constraints_.size()), "step "};
        checkSequence(explanation.steps, context);
        if (explanation.status == Status::Proved) {
            const auto reached = [&](const Atom& atom) { return atom.holdsIn(context.known[atom.var]); };
            need(!explanation.goal.empty() && std::ranges::all_of(explanation.goal, reached), "the steps",
                 "do not reach the goal");
        } else {
            need(endsInContradiction(explanation.steps), "the steps", "do not end in a contradiction");
        }
        for (std::size_t i = 0; i < explanation.repairs.size(); ++i)
            checkRepair(explanation.repairs[i], "repair " + std::to_string(i + 1));
        for (const Relaxation& relaxation : explanation.relaxations)
            checkIsLeast(relaxation, withAssumed(model_, explanation));
    }

    void check(std::vector<Step>& alone) {
        Context context{model_.declaredDomains(), alone[0].comparisons, firstIndices(constraints_.size()),
                        "the step "};
        applyAll(alone[0].facts, context.known);
        checkSequence(alone, context);
    }

    std::size_t undecided() const { return undecided_; }

private:
    static bool endsInContradiction(const std::vector<Step>& steps) {
        return !steps.empty() && steps.back().isContradiction();
    }

    bool visible(VarId var) const { return !model_.variables[var].auxiliary; }

    /// Whether the claim was confirmed; false if time ran out.
    bool confirm(Answer counterExample, const std::string& subject, const char* complaint) {
        need(counterExample != Answer::Satisfiable, subject, complaint);
        undecided_ += counterExample == Answer::Unknown ? 1 : 0;
        return counterExample == Answer::Unsatisfiable;
    }

    std::vector<const Expr*> reasons(const std::vector<ConstraintId>& ids,
                                     const std::vector<Expr>& others) const {
        std::vector<const Expr*> exprs =
            transformed(ids, [&](ConstraintId id) { return &constraints_[id]->expr; });
        for (const Expr& expr : others)
            exprs.push_back(&expr);
        return exprs;
    }

    bool checkSequence(std::vector<Step>& steps, Context& context) {
        bool allChecked = true;
        for (std::size_t i = 0; i < steps.size(); ++i) {
            if (context.prefix == "step ")
                budget_.report("checking the steps", i, steps.size());
            Step& step = steps[i];
            const std::string name = context.prefix + std::to_string(i + 1);
            checkCitations(step, context, name);
            need(!step.isContradiction() || i + 1 == steps.size(), name,
                 "is a contradiction, yet steps follow it");
            step.checked = step.tally.empty() || checkTally(step, name);
            if (step.breakdown)
                step.checked = checkBreakdown(step, name) && step.checked;
            else if (step.tally.empty())
                step.checked = confirm(refuter_.counterExample(reasons(step.constraints, step.comparisons),
                                                               step.facts, step.derives),
                                       name, "does not follow from its constraints and facts");
            allChecked = allChecked && step.checked;
            applyAll(step.derives, context.known);
        }
        return allChecked;
    }

    void checkCitations(const Step& step, const Context& context, const std::string& name) const {
        for (const ConstraintId id : step.constraints)
            need(containsSorted(context.allowed, id), name, "uses a constraint that it may not");
        for (const Atom& fact : step.facts) {
            need(visible(fact.var), name, "uses a fact about an auxiliary variable");
            need(fact.holdsIn(context.known[fact.var]), name, "uses a fact that was not derived before");
        }
        for (const Expr& comparison : step.comparisons)
            need(std::ranges::find(context.comparisons, comparison) != context.comparisons.end(), name,
                 "uses a comparison that no case assumes");
        for (const Atom& atom : step.derives)
            need(visible(atom.var), name, "derives something about an auxiliary variable");
    }

    bool checkTally(const Step& step, const std::string& name) {
        const TallyChecker::Verdict verdict = tallies_.judge(step);
        if (verdict.complaint)
            throw Fault(name + " " + *verdict.complaint);
        undecided_ += verdict.decided ? 0 : 1;
        return verdict.decided;
    }

    void checkSplitIsPlain(const Step& step, const std::string& name) const {
        std::vector<VarId> vars;
        for (const Case& branch : step.breakdown->cases) {
            append(vars, variablesIn(conjunction(branch)));
            for (const Expr& expr : branch.assumedComparisons)
                need(isComparison(expr.op) && std::ranges::all_of(expr.args, isSum) &&
                         variablesIn(expr).size() <= 2,
                     name, "assumes something other than a comparison of sums over two variables");
        }
        sortUnique(vars);
        need(std::ranges::all_of(vars, [&](VarId var) { return visible(var); }), name,
             "splits on an auxiliary variable");
        const std::vector<ConstraintId>& because = step.breakdown->because;
        if (because.size() == 1 && std::ranges::includes(variablesIn(constraints_[because[0]]->expr), vars))
            return;
        for (const Atom& atom : step.derives)
            std::erase(vars, atom.var);
        need(vars.size() <= 2, name, "splits on too many variables at once");
    }

    bool checkBreakdown(Step& step, const std::string& name) {
        std::vector<ConstraintId> allowed = step.constraints;
        sortUnique(allowed);
        for (const ConstraintId id : step.breakdown->because)
            need(containsSorted(allowed, id), name, "splits on a constraint that it does not list");
        checkSplitIsPlain(step, name);
        std::vector<Expr> noCase = step.comparisons;
        for (const Case& branch : step.breakdown->cases)
            noCase.push_back(Expr::call(Op::Not, {conjunction(branch)}));
        bool checked = confirm(
            refuter_.counterExample(reasons(step.breakdown->because, noCase), step.facts, step.derives), name,
            "has cases that leave a possibility out");
        int number = 0;
        for (Case& branch : step.breakdown->cases) {
            const std::string caseName = name + ", case " + std::to_string(++number);
            Context inner{model_.declaredDomains(), step.comparisons, allowed, caseName + ", step "};
            applyAll(step.facts, inner.known);
            applyAll(branch.assumedAtoms, inner.known);
            append(inner.comparisons, branch.assumedComparisons);
            checked = checkSequence(branch.steps, inner) && checked;
            need(endsInContradiction(branch.steps), caseName, "does not end in a contradiction");
        }
        return checked;
    }

    void checkIsLeast(const Relaxation& relaxation, const Model& whole) {
        const int loosening =
            !relaxation.limit || limitOf(whole.constraints[*relaxation.limit].expr)->upper ? 1 : -1;
        const std::optional<Model> tighter = relaxed(whole, relaxation.limit, relaxation.to - loosening);
        if (!tighter)
            return;
        confirm(Refuter(*tighter, budget_).counterExample(expressionsOf(*tighter), {}, {}), "a relaxation",
                "moves its limit further than it must");
    }

    void checkRepair(const Repair& repair, const std::string& name) {
        for (const ConstraintId restored : repair.drop) {
            std::vector<ConstraintId> kept = firstIndices(constraints_.size());
            std::erase_if(kept, [&](ConstraintId id) {
                return id != restored && std::ranges::find(repair.drop, id) != repair.drop.end();
            });
            confirm(refuter_.counterExample(reasons(kept, {}), {}, {}), name,
                    "drops a constraint that it need not");
        }
    }

    const Model& model_;
    const Budget& budget_;
    Refuter refuter_;
    std::vector<const Constraint*> constraints_;
    TallyChecker tallies_{model_, constraints_, refuter_};
    std::size_t undecided_ = 0;
};

void markUnchecked(std::vector<Step>& steps) {
    for (Step& step : steps) {
        step.checked = false;
        for (std::size_t i = 0; step.breakdown && i < step.breakdown->cases.size(); ++i)
            markUnchecked(step.breakdown->cases[i].steps);
    }
}

template <class Claim>
CheckResult judge(Checker checker, Claim& claim) {
    try {
        checker.check(claim);
    } catch (const Fault& fault) {
        return {fault.what(), checker.undecided()};
    }
    return {std::nullopt, checker.undecided()};
}

} // namespace

CheckResult checkExplanation(const Model& model, Explanation& explanation, const Budget& budget) {
    markUnchecked(explanation.steps);
    return judge(Checker(model, explanation.assumed, budget), explanation);
}

CheckResult checkStep(const Model& model, Step& step, const Budget& budget) {
    std::vector<Step> alone{std::move(step)};
    markUnchecked(alone);
    CheckResult result = judge(Checker(model, {}, budget), alone);
    step = std::move(alone[0]);
    return result;
}

} // namespace proofwalk
