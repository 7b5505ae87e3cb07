#include "core/wording/chapters/chapters.hpp"

#include "core/base/sorted.hpp"
#include "core/wording/chapters/chains.hpp"
#include "core/wording/chapters/crux.hpp"
#include "core/wording/chapters/outline.hpp"
#include "core/wording/chapters/splits.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/origins.hpp"

#include "core/wording/tally/ledger.hpp"

#include <set>

namespace proofwalk::wording {
namespace {

constexpr std::size_t mostWordsOfRoutine = 25;
constexpr std::size_t mostWordsOfCases = 36;
constexpr std::size_t mostWordsOfArgument = 55;

class Narrator {
public:
    Narrator(const Argument& argument, const Atoms& goal, const std::string& summary)
        : argument_(argument), model_(argument.model()), summary_(summary), moves_(outlineOf(argument)),
          moveOf_(argument.size()), needed_(moves_.size()), reached_(moves_.size()) {
        for (std::size_t move = 0; move < moves_.size(); ++move) {
            for (const std::size_t step : moves_[move].steps)
                moveOf_[step] = move;
        }
        for (std::size_t step = 0; step < argument.size(); ++step) {
            for (const Atom& fact : argument[step].facts) {
                if (const std::optional<std::size_t> move = moveGiving(fact, step);
                    move && *move < moveOf_[step])
                    needed_[*move].insert(fact.var);
            }
        }
        for (const Atom& atom : goal) {
            const std::optional<std::size_t> move = moveGiving(atom, argument.size());
            if (move && !isGiven(atom, argument.size()))
                reached_[*move].push_back(atom);
        }
    }

    std::vector<Chapter> chapters() const {
        std::vector<Chapter> all;
        all.reserve(moves_.size());
        for (std::size_t move = 0; move < moves_.size(); ++move)
            all.push_back({moves_[move].steps, textOf(move)});
        return all;
    }

private:
    std::optional<std::size_t> moveGiving(const Atom& fact, std::size_t step) const {
        std::optional<std::size_t> latest;
        for (const std::size_t source : argument_.dependencies().sourcesOf(fact, step))
            latest = std::max(latest.value_or(0), moveOf_[source]);
        return latest;
    }

    bool isGiven(const Atom& fact, std::size_t step) const {
        const Places sources = argument_.dependencies().sourcesOf(fact, step);
        return sources.size() == 1 && roleOf(argument_[sources[0]]) == Role::Given;
    }

    bool buildsOnEarlier(std::size_t move) const {
        return std::ranges::any_of(moves_[move].steps, [&](std::size_t step) {
            return std::ranges::any_of(argument_.dependencies().parentsOf(step),
                                       [&](std::size_t parent) { return moveOf_[parent] != move; });
        });
    }

    /// The part of the goal that the move reaches, or else what its heads derive for later moves.
    Atoms outcomeOf(std::size_t move) const {
        if (!reached_[move].empty())
            return reached_[move];
        Atoms all;
        for (const std::size_t head : moves_[move].heads)
            append(all, argument_[head].derives);
        Atoms needed = all;
        std::erase_if(needed, [&](const Atom& atom) { return !needed_[move].contains(atom.var); });
        return needed.empty() ? all : needed;
    }

    /// How the steps go beyond routine, such as " (by edge finding)".
    std::string meansOf(const Places& steps) const {
        if (std::ranges::any_of(steps, [&](std::size_t step) { return restsOnSearch(argument_[step]); }))
            return " (found by search)";
        if (std::ranges::any_of(steps, [&](std::size_t step) { return takesCases(argument_[step]); }))
            return " (case by case)";
        Phrases techniques;
        for (const std::size_t step : steps) {
            if (roleOf(argument_[step]) > Role::Routine && !argument_[step].technique.empty() &&
                roleOf(argument_[step]) != Role::Cases)
                techniques.push_back(argument_[step].technique);
        }
        sortUnique(techniques);
        return techniques.empty() || techniques.size() > 2 ? "" : " (" + joined(techniques, ", ") + ')';
    }

    /// Such as "Then, by line 4, ".
    std::string opening(std::size_t move, const Places& steps, const Places& heads, Detail detail) const {
        return (buildsOnEarlier(move) ? "Then, by " : "By ") +
               rulesText(argument_, argument_.constraintsOf(steps, heads), detail, true) + ", ";
    }

    /// The move without its heads.
    Places leadUpOf(std::size_t move) const {
        Places steps = moves_[move].steps;
        std::erase_if(steps, [&](std::size_t step) { return containsSorted(moves_[move].heads, step); });
        return steps;
    }

    std::string textOf(std::size_t move) const {
        const Move& own = moves_[move];
        const Step& head = argument_[own.heads.back()];
        if (own.heads.size() == 1 && reached_[move].size() <= head.derives.size()) {
            if (const std::optional<std::string> text = fitting(
                    ownForms(move), roleOf(head) == Role::Cases ? mostWordsOfCases : mostWordsOfArgument))
                return *text;
        }
        const auto form = [&](Detail detail) {
            return head.isContradiction() ? closingText(move, detail) : derivingText(move, detail);
        };
        const Phrases forms =
            transformed(std::span(namingDetails).subspan(head.isContradiction() ? 2 : 1), form);
        return fitting(forms, mostWordsOfRoutine)
            .value_or(fitting({forms.back()}, mostWordsOfArgument).value_or(form(Detail::Bare)));
    }

    std::string derivingText(std::size_t move, Detail detail) const {
        const Move& own = moves_[move];
        return opening(move, own.steps, own.heads, detail) + factsText(model_, outcomeOf(move), detail) +
               meansOf(own.steps) + '.';
    }

    /// What leads up to the last step within its move, as the opening of a sentence.
    std::string leadIn(std::size_t move, Detail detail) const {
        const std::size_t head = moves_[move].heads.back();
        const Places steps = leadUpOf(move);
        if (steps.empty())
            return buildsOnEarlier(move) ? "Then " : "";
        const bool later = buildsOnEarlier(move);
        Atoms facts = argument_[head].facts;
        std::erase_if(
            facts, [&](const Atom& fact) { return moveGiving(fact, head) != move || isGiven(fact, head); });
        const std::size_t givens = givensAmong(steps);
        // Of a short argument, the summary has told the facts.
        if (facts.empty() || (moves_.size() == 1 && steps.size() - givens <= 2 && meansOf(steps).empty() &&
                              argument_.grid() == nullptr)) {
            const std::vector<ConstraintId> used = argument_.constraintsOf(steps, {});
            const std::string rules = rulesText(argument_, used, Detail::Terse);
            const bool unnamed = rules.find("constraint") != std::string::npos;
            return (later ? "Then, with " : "With ") +
                   (givens == steps.size() && unnamed ? counted(givens, "given") : rules) + meansOf(steps) +
                   ", ";
        }
        return opening(move, steps, ownParents(move), detail) + factsText(model_, facts, detail) +
               meansOf(steps) + ", and so ";
    }

    std::size_t givensAmong(const Places& steps) const {
        return static_cast<std::size_t>(std::ranges::count_if(
            steps, [&](std::size_t step) { return roleOf(argument_[step]) == Role::Given; }));
    }

    Places ownParents(std::size_t move) const {
        Places parents = argument_.dependencies().parentsOf(moves_[move].heads.back());
        std::erase_if(parents, [&](std::size_t step) { return moveOf_[step] != move; });
        return parents;
    }

    std::string closingText(std::size_t move, Detail detail) const {
        const std::size_t last = moves_[move].heads.back();
        const Step& step = argument_[last];
        const std::size_t size = step.constraints.size();
        const std::string lead = leadIn(move, detail);
        if (size == 0)
            return capitalised(lead + "no value is left.");
        const std::string rules = rulesText(argument_, step.constraints, detail);
        if (roleOf(step) == Role::Search)
            return capitalised(lead + "a search finds no way to satisfy " + rules + '.');
        if (detail == Detail::Bare || size > 1)
            return capitalised(lead + cannotHoldText(argument_, step.constraints, detail) + meansOf({last}) +
                               '.');
        if (const std::optional<TaskOrder> order =
                asTaskOrder(model_, model_.constraints[step.constraints[0]].expr))
            return capitalised(lead + "there is no time for " + order->first->name + " before " +
                               order->second->name + '.');

        const std::string excess = excessText(argument_.sceneOf(last));
        return capitalised(lead + cannotHoldText(argument_, step.constraints, detail) +
                           (excess.empty() ? meansOf({last}) : ": " + excess) + '.');
    }

    /// Sentences for a move with one head that has an argument of its own; none for other moves.
    Phrases ownForms(std::size_t move) const {
        const std::size_t head = moves_[move].heads.back();
        const Step& step = argument_[head];
        const Places leadUp = leadUpOf(move);
        Phrases forms;
        if (roleOf(step) == Role::Tally) {
            addTally(move, forms);
        } else if (roleOf(step) == Role::Cases) {
            addSplit(move, forms);
        } else if (const std::optional<Chain> chain = chainTo(argument_, head);
                   chain && chain->constraints.size() + givensAmong(leadUp) == moves_[move].steps.size()) {
            const std::string total = numberText(chain->total);
            if (step.isContradiction())
                forms.push_back(std::string(buildsOnEarlier(move) ? "Then the " : "The ") +
                                std::to_string(chain->constraints.size()) + " gaps of the chain add up to " +
                                total + ", where there is room for only " +
                                numberText(Wide{chain->ends[1].first.value} - chain->ends[0].first.value) +
                                '.');
            for (const Detail detail : {Detail::Fair, Detail::Brief}) {
                if (!step.isContradiction())
                    forms.push_back(capitalised(chainText(argument_, *chain, detail)) + "; as " +
                                    factsText(model_, {chain->ends[0].first}, detail) + ", " +
                                    factsText(model_, step.derives, detail) + '.');
            }
        }
        return forms;
    }

    void addTally(std::size_t move, Phrases& forms) const {
        const Step& step = argument_[moves_[move].heads.back()];
        const Places leadUp = leadUpOf(move);
        const Ledger ledger = ledgerOf(model_, step);
        const bool told = summary_.find(ledger.sentence) != std::string::npos;
        if (!told)
            forms.push_back(ledger.sentence +
                            (leadUp.empty()
                                 ? ""
                                 : " That goes back to " +
                                       rulesText(argument_, argument_.constraintsOf(leadUp, ownParents(move)),
                                                 Detail::Terse) +
                                       meansOf(leadUp) + '.'));
        if (!told && !step.isContradiction())
            return;
        for (const Detail detail : {Detail::Brief, Detail::Terse})
            forms.push_back(leadUp.empty()
                                ? ledger.outcome
                                : capitalised(leadIn(move, detail) + asClause(ledger.outcome) + '.'));
    }

    void addSplit(std::size_t move, Phrases& forms) const {
        const Move& own = moves_[move];
        const Step& step = argument_[own.heads.back()];
        if (soleWorking(step) != nullptr && roleOf(soleWorking(step)->steps.back()) != Role::Cases)
            return;
        const SplitStory story(argument_, step);
        Phrases clauses = story.caseByCase();
        const auto isTold = [&](const std::string& clause) {
            return summary_.find(capitalised(clause)) != std::string::npos;
        };
        if (std::ranges::any_of(clauses, isTold))
            clauses.clear();
        if (!isTold(story.overall(Detail::Full)))
            clauses.push_back(story.overall(Detail::Full));
        clauses.push_back(story.overall(Detail::Brief));
        for (const std::string& clause : clauses) {
            for (const Detail detail : {Detail::Brief, Detail::Terse}) {
                if (step.isContradiction())
                    forms.push_back(capitalised(leadIn(move, detail) + clause + '.'));
                else
                    forms.push_back(opening(move, own.steps, own.heads, detail) +
                                    factsText(model_, outcomeOf(move), detail) +
                                    (step.breakdown->cases.size() > 1 && !clause.starts_with("if ")
                                         ? ": otherwise "
                                         : ": ") +
                                    clause + '.');
            }
        }
    }

    const Argument& argument_;
    const Model& model_;
    const std::string& summary_;
    std::vector<Move> moves_;
    Places moveOf_;
    /// For each move, the variables on which later ones use what it derives.
    std::vector<std::set<VarId>> needed_;
    /// For each move, the atoms of the goal that it completes.
    std::vector<Atoms> reached_;
};

} // namespace

std::vector<Chapter> chaptersOf(const Argument& argument, const Atoms& goal, const std::string& summary) {
    return argument.size() == 0 ? std::vector<Chapter>() : Narrator(argument, goal, summary).chapters();
}

} // namespace proofwalk::wording
