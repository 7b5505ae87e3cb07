#include "core/wording/chapters/splits.hpp"

#include "core/base/sorted.hpp"
#include "core/model/rules.hpp"
#include "core/wording/chapters/grounds.hpp"
#include "core/wording/chapters/symmetry.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/tally/ledger.hpp"
#include "core/wording/wording.hpp"

namespace proofwalk::wording {
namespace {

/// The contradictions in which the step's cases end, however deep.
void gatherDeadEnds(const Step& step, std::vector<const Step*>& ends) {
    if (roleOf(step) != Role::Cases) {
        ends.push_back(&step);
        return;
    }
    for (const Case& branch : step.breakdown->cases) {
        if (!branch.steps.empty())
            gatherDeadEnds(branch.steps.back(), ends);
    }
}

std::vector<const Step*> deadEndsOf(const Step& step) {
    std::vector<const Step*> ends;
    gatherDeadEnds(step, ends);
    return ends;
}

/// The step has one conclusion, and one case, which assumes just the opposite.
bool deniesConclusion(const Step& step) {
    const std::vector<Case>& cases = step.breakdown->cases;
    return step.derives.size() == 1 && cases.size() == 1 && cases[0].assumedComparisons.empty() &&
           cases[0].assumedAtoms == negatedAll(step.derives);
}

/// The step, or else the one that really splits, where it is first worked through with nothing assumed.
const Step& splitting(const Step& step) {
    const Case* working = soleWorking(step);
    return working != nullptr && roleOf(working->steps.back()) == Role::Cases
               ? splitting(working->steps.back())
               : step;
}

} // namespace

bool restsOnSearch(const Step& step) {
    if (roleOf(step) != Role::Cases)
        return roleOf(step) == Role::Search;
    return std::ranges::any_of(step.breakdown->cases, [](const Case& branch) {
        return std::ranges::any_of(branch.steps, restsOnSearch);
    });
}

bool takesCases(const Step& step) {
    const Case* working = soleWorking(step);
    return working != nullptr ? std::ranges::any_of(working->steps, takesCases) : roleOf(step) == Role::Cases;
}

const Case* soleWorking(const Step& step) {
    if (roleOf(step) != Role::Cases || step.breakdown->cases.size() != 1)
        return nullptr;
    const Case& branch = step.breakdown->cases.front();
    return branch.assumedAtoms.empty() && branch.assumedComparisons.empty() && !branch.steps.empty()
               ? &branch
               : nullptr;
}

SplitStory::SplitStory(const Argument& argument, const Step& step)
    : argument_(argument), step_(splitting(step)) {}

std::string SplitStory::ending(const Case& branch, Detail detail) const {
    const Model& model = argument_.model();
    if (branch.steps.empty())
        return "nothing is left";
    const Step& last = branch.steps.back();
    const Role role = roleOf(last);
    if (role == Role::Search)
        return "a search finds nothing";
    if (role == Role::Cases) {
        const std::size_t ends = deadEndsOf(last).size();
        return (ends > 1 ? std::to_string(ends) + " further cases fail" : "a contradiction follows") +
               (restsOnSearch(last) ? ", in part by search" : "");
    }
    if (role == Role::Tally && detail <= Detail::Brief)
        return asClause(ledgerOf(model, last).outcome);
    const std::string searched = std::ranges::any_of(branch.steps, restsOnSearch) ? "after a search " : "";
    if (last.constraints.empty())
        return searched + (last.comparisons.empty() ? "no value is left" : "there is no room for that");
    const std::string rules = rulesText(argument_, last.constraints, std::max(detail, Detail::Brief));
    Atoms found = last.facts;
    std::erase_if(found, [&](const Atom& fact) { return std::ranges::count(branch.assumedAtoms, fact) > 0; });
    if (detail <= Detail::Fair && !found.empty())
        return searched + factsText(model, found, detail == Detail::Full ? Detail::Fair : Detail::Terse) +
               ", which breaks " + rules;
    return searched + rules + " cannot hold";
}

Phrases SplitStory::caseByCase() const {
    constexpr std::size_t mostTold = 3;
    const Model& model = argument_.model();
    const std::vector<Case>& cases = step_.breakdown->cases;
    const auto assumesNothing = [&](const Case& branch) { return assumptionText(model, branch).empty(); };
    if (cases.empty() || std::ranges::any_of(cases, assumesNothing))
        return {};
    const std::vector<Places> classes = likeCases(model, step_);
    // Cases that only split again say nothing one by one.
    const auto splitsAgain = [](const Case& branch) {
        return !branch.steps.empty() && roleOf(branch.steps.back()) == Role::Cases;
    };
    if (classes.size() > mostTold ||
        (classes.size() == cases.size() && std::ranges::any_of(cases, splitsAgain)))
        return {};
    Phrases forms;
    for (const Detail detail : namingDetails) {
        Phrases told;
        // Cases that all end in the same words are better told together.
        const auto endsAsFirst = [&](const Places& members) {
            return ending(cases[members.front()], detail) == ending(cases.front(), detail);
        };
        if (classes.size() > 1 && std::ranges::all_of(classes, endsAsFirst))
            continue;
        for (const Places& members : classes) {
            const Case& first = cases[members.front()];
            std::string text = "if " + assumptionText(model, first) + ", then " + ending(first, detail);
            if (members.size() == 2)
                text += ", and likewise if " + assumptionText(model, cases[members.back()]);
            else if (members.size() > 2)
                text += ", and likewise in " + std::string(classes.size() == 1 ? "the " : "") +
                        counted(members.size() - 1, "other case");
            told.push_back(std::move(text));
        }
        forms.push_back(joined(told, "; "));
    }
    return forms;
}

std::string SplitStory::subject(Detail detail) const {
    const Model& model = argument_.model();
    const std::vector<Case>& cases = step_.breakdown->cases;
    const std::string all = cases.size() == 2 ? "both " : "all " + std::to_string(cases.size()) + ' ';
    std::vector<VarId> vars;
    std::vector<Value> values;
    bool orders = true;
    for (const Case& branch : cases) {
        append(vars, transformed(branch.assumedAtoms, &Atom::var));
        append(vars, variablesIn(Expr::list(branch.assumedComparisons)));
        if (branch.assumedAtoms.size() == 1 && branch.assumedAtoms[0].relation == Relation::Equal)
            values.push_back(branch.assumedAtoms[0].value);
        orders = orders && branch.assumedAtoms.empty() && branch.assumedComparisons.size() == 1 &&
                 asTaskOrder(model, branch.assumedComparisons[0]);
    }
    sortUnique(vars);
    if (detail == Detail::Bare || vars.empty() || vars.size() > 3)
        return all + "cases";
    const std::string names =
        listed(transformed(vars, [&](VarId var) { return taskName(model, var); }), "and", 3);
    if (vars.size() == 1 && values.size() == cases.size())
        return all + (taskOf(model, vars[0]) != nullptr ? "times" : "values") + " left for " + names;
    return all + (orders && vars.size() == 2 ? "orders of " : "cases for ") + names;
}

std::string SplitStory::overall(Detail detail) const {
    const Model& model = argument_.model();
    const std::vector<Case>& cases = step_.breakdown->cases;
    if (cases.empty())
        return "no case is left";
    const std::vector<const Step*> ends = deadEndsOf(step_);
    const std::string assumed =
        cases.size() == 1 && detail != Detail::Bare ? assumptionText(model, cases[0]) : "";
    std::string text = cases.size() > 1          ? subject(detail) + " fail"
                       : assumed.empty()         ? "a contradiction follows"
                       : deniesConclusion(step_) ? "the opposite fails"
                                                 : "supposing that " + assumed + " fails";
    if (ends.size() > cases.size())
        text += " (" + std::to_string(ends.size()) + " cases in all)";
    if (restsOnSearch(step_))
        return text + ", in part by search";
    if (detail > Detail::Fair)
        return text;
    constexpr std::size_t longestRule = 12;
    std::map<std::string, std::vector<ConstraintId>> broken;
    for (const Step* end : ends) {
        if (end->constraints.size() == 1)
            broken[ruleKey(model, model.constraints[end->constraints[0]])].push_back(end->constraints[0]);
    }
    for (auto& [key, constraints] : broken) {
        const std::size_t count = constraints.size();
        sortUnique(constraints);
        if (2 * count <= ends.size() || step_.constraints.size() <= 1)
            continue;
        if (const std::string rules = rulesText(argument_, constraints, Detail::Brief);
            wordCount(rules) <= longestRule)
            text += (ends.size() == 1 ? " on " : count == ends.size() ? ", each on " : ", most on ") + rules;
    }
    return text;
}

} // namespace proofwalk::wording
