#include "core/explain/search/case_search.hpp"

#include "core/base/sorted.hpp"
#include "core/explain/reading.hpp"
#include "core/explain/search/improver.hpp"
#include "core/solve/scopes.hpp"
#include "core/solve/subsets.hpp"

namespace proofwalk {
namespace {

/// Files nest five levels for each of these, and readers limit nesting.
constexpr int deepest = 60;
/// The first cases decide the most and are read the most, so they get a wider look and a shorter telling.
constexpr std::size_t carefulCases = 50;

bool citesComparison(const std::vector<Step>& steps, const Expr& comparison) {
    return std::ranges::any_of(
        steps, [&](const Step& step) { return std::ranges::count(step.comparisons, comparison) > 0; });
}

/// The contradiction that the cases show, with what they cite from outside.
Step stepOf(Breakdown breakdown, Atoms facts) {
    Step step{breakdown.because, std::move(facts)};
    for (const Case& branch : breakdown.cases) {
        append(step.constraints, constraintsUsed(branch.steps));
        for (const Step& inner : branch.steps) {
            for (const Expr& comparison : inner.comparisons) {
                if (std::ranges::count(branch.assumedComparisons, comparison) == 0 &&
                    std::ranges::count(step.comparisons, comparison) == 0)
                    step.comparisons.push_back(comparison);
            }
        }
    }
    sortUnique(step.constraints);
    step.breakdown = std::move(breakdown);
    return step;
}

} // namespace

std::vector<Atoms> waysToFail(Atoms conclusions, const Scopes& scopes) {
    sortUnique(conclusions);
    std::vector<Atoms> ways;
    for (auto next = conclusions.begin(); next != conclusions.end();) {
        const Atom first = *next;
        Atom last = *next++;
        while (first.relation == Relation::NotEqual && scopes.isOrdered(first.var) &&
               next != conclusions.end() && *next == Atom{first.var, Relation::NotEqual, last.value + 1})
            last = *next++;
        if (last == first)
            ways.push_back({first.negated()});
        else
            ways.push_back(
                {{first.var, Relation::AtLeast, first.value}, {first.var, Relation::AtMost, last.value}});
    }
    return ways;
}

CaseSearch::CaseSearch(Oracle& oracle, const ConstraintIds& allowed, const Atoms& facts, std::uint64_t seed,
                       std::function<bool()> givesUp)
    : oracle_(oracle), planner_(oracle, oracle.declared(), allowed, seed), chronicle_(oracle),
      givesUp_(std::move(givesUp)) {
    chronicle_.assume(facts);
    for (const Atom& fact : facts)
        planner_.player().assume(fact);
}

Allowance CaseSearch::polish() const {
    return {oracle_, 2.0 + 200.0 / static_cast<double>(10 + cases_)};
}

Case CaseSearch::caseOf(const Assumption& assumption, std::vector<Step> steps) const {
    if (const Atom* atom = std::get_if<Atom>(&assumption))
        return {{*atom}, {}, std::move(steps)};
    return {{}, {oracle_.exprOf(std::get<ConstraintId>(assumption))}, std::move(steps)};
}

std::optional<CaseSearch::Telling> CaseSearch::refuteSupposing(const Assumption& assumption, int depth) {
    const Chronicle::Mark mark = chronicle_.mark();
    const std::size_t start = planner_.player().mark();
    const Atom* atom = std::get_if<Atom>(&assumption);
    if (atom != nullptr) {
        chronicle_.assume({*atom});
        planner_.player().assume(*atom);
    } else {
        planner_.allow(std::get<ConstraintId>(assumption));
    }
    std::optional<Telling> telling = refuteHere(depth);
    if (atom == nullptr)
        planner_.disallowLast();
    planner_.player().undoTo(start);
    chronicle_.undoTo(mark);
    return telling;
}

Atoms CaseSearch::factsForCover(const Split& split) {
    std::vector<Expr> cases;
    for (const Assumption& assumption : split.cases) {
        const Atom* atom = std::get_if<Atom>(&assumption);
        if (atom == nullptr)
            return {};
        cases.push_back(toExpr(*atom));
    }
    ConstraintIds clash{oracle_.addExtra(Expr::call(Op::Not, {Expr::call(Op::Or, std::move(cases))}))};
    if (split.because)
        clash.push_back(*split.because);
    return chronicle_.factsForClash(clash, polish());
}

/// Constraints that meet only in auxiliary variables cannot be taken apart.
std::optional<std::vector<Step>> CaseSearch::refuteFlat(Atoms& needed) {
    if (oracle_.solve(planner_.allowed(), planner_.domains(), effort::conflictsToCloseCase) !=
        Answer::Unsatisfiable)
        return std::nullopt;
    const ConstraintIds core =
        irreducibleSubset(oracle_, {planner_.domains(), {}, {}, polish().limit()}, oracle_.core());
    needed = chronicle_.factsForClash(core, polish());
    return std::vector{stepCiting(oracle_, core, needed)};
}

std::optional<Step> CaseSearch::tallyHere() {
    constexpr int patience = 12;
    constexpr double hardest = 40;
    if (tallies_ == nullptr || (fruitless_ > patience && cases_ % patience != 0))
        return std::nullopt;
    std::optional<Step> step =
        tallies_->refute(planner_.domains(), TallyFinder::Reach::All, {oracle_, effort::toCountInCase});
    if (step && readingCost(oracle_.model(), *step) > hardest)
        step.reset();
    fruitless_ = step ? std::min(fruitless_, patience) - patience / 2 : fruitless_ + 1;
    return step;
}

std::optional<std::vector<Step>> CaseSearch::splitHere(int depth, Atoms& needed) {
    if (std::optional<Step> step = tallyHere()) {
        needed = step->facts;
        return std::vector{std::move(*step)};
    }
    const std::optional<Split> split = splitter_.choose(cases_ < carefulCases ? 40 : 12);
    if (!split)
        return refuteFlat(needed);
    Breakdown breakdown;
    if (split->because)
        breakdown.because = {*split->because};
    const auto firstInside = static_cast<Chronicle::EventId>(chronicle_.mark().events);
    Atoms facts = factsForCover(*split);
    for (const Assumption& assumption : split->cases) {
        std::optional<Telling> inner = refuteSupposing(assumption, depth + 1);
        if (!inner)
            return std::nullopt;
        const auto* comparison = std::get_if<ConstraintId>(&assumption);
        const bool usesAssumption = comparison != nullptr
                                        ? citesComparison(inner->steps, oracle_.exprOf(*comparison))
                                        : std::erase(inner->cited, firstInside) > 0;
        if (!usesAssumption)
            facts.clear();
        for (const Chronicle::EventId event : inner->cited)
            facts.push_back(chronicle_.atomOf(event));
        needed = plainAtoms(facts, oracle_.declared(), oracle_.scopes());
        // A case that never uses its assumption refutes the others as well.
        if (!usesAssumption)
            return std::move(inner->steps);
        breakdown.cases.push_back(caseOf(assumption, std::move(inner->steps)));
    }
    return std::vector{stepOf(std::move(breakdown), needed)};
}

std::optional<CaseSearch::Telling> CaseSearch::refuteHere(int depth) {
    oracle_.budget().check();
    if (depth > deepest || givesUp_())
        return std::nullopt;
    if (++cases_ % 16 == 0)
        oracle_.budget().report("working through case " + std::to_string(cases_));
    Player& player = planner_.player();
    const std::size_t start = player.mark();
    const Chronicle::Mark mark = chronicle_.mark();
    Plan plan;
    Ending ending = planner_.saturate(plan, Strength::Quick, Order::Rounds, Allowance::unlimited(oracle_));
    if (ending == Ending::Creeping)
        return std::nullopt;
    if (ending == Ending::Stuck && searchesInSteps_) {
        // Full narrowing is kept only where it saves a split, as its holes make for wordy steps.
        const std::size_t quickEnd = player.mark();
        Plan fuller = plan;
        if (planner_.saturate(fuller, Strength::Full, Order::Rounds, polish()) == Ending::Conflict) {
            plan = std::move(fuller);
            ending = Ending::Conflict;
        }
        player.undoTo(quickEnd);
    }

    Atoms needed;
    std::optional<std::vector<Step>> last = std::vector<Step>{};
    if (ending == Ending::Stuck) {
        chronicle_.play(plan);
        last = splitHere(depth, needed);
        chronicle_.undoTo(mark);
    }
    player.undoTo(start);
    if (!last)
        return std::nullopt;
    if (ending == Ending::Conflict || !needed.empty())
        plan = planner_.pruneBackward(std::move(plan), needed, polish());
    if (ending == Ending::Conflict && cases_ < carefulCases && searchesInSteps_)
        plan = improve(planner_, std::move(plan), Ranking(1), polish(), oracle_.budget())[0];
    std::optional<Telling> telling;
    if (chronicle_.play(plan) == (ending == Ending::Conflict) && allHold(needed, chronicle_.known())) {
        telling = chronicle_.tell(mark, needed, polish());
        std::ranges::move(*last, std::back_inserter(telling->steps));
    }
    chronicle_.undoTo(mark);
    return telling;
}

std::optional<std::vector<Step>> CaseSearch::refute() {
    std::optional<Telling> telling = refuteHere(0);
    return telling ? std::optional(std::move(telling->steps)) : std::nullopt;
}

std::optional<Breakdown> CaseSearch::breakDown(const Atoms& conclusions) {
    Breakdown breakdown;
    if (conclusions.empty()) {
        std::optional<std::vector<Step>> steps = refute();
        if (!steps)
            return std::nullopt;
        if (steps->size() == 1 && steps->front().breakdown)
            return std::move(steps->front().breakdown);
        // Propagation comes before any split, or is enough: one case, which assumes nothing.
        breakdown.cases.push_back({{}, {}, std::move(*steps)});
    }
    for (const Atoms& failure : waysToFail(conclusions, oracle_.scopes())) {
        const Chronicle::Mark mark = chronicle_.mark();
        const std::size_t start = planner_.player().mark();
        bool possible = true;
        for (const Atom& atom : failure) {
            possible = possible && !atom.negated().holdsIn(planner_.domains()[atom.var]);
            if (possible) {
                chronicle_.assume({atom});
                planner_.player().assume(atom);
            }
        }
        std::optional<Telling> telling = possible ? refuteHere(1) : std::nullopt;
        planner_.player().undoTo(start);
        chronicle_.undoTo(mark);
        if (telling)
            breakdown.cases.push_back({failure, {}, std::move(telling->steps)});
        else if (possible)
            return std::nullopt;
    }
    return breakdown;
}

} // namespace proofwalk
