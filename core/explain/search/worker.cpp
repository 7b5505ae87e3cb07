#include "core/explain/search/worker.hpp"

#include "core/base/sorted.hpp"
#include "core/explain/search/case_search.hpp"
#include "core/explain/search/improver.hpp"
#include "core/explain/search/opener.hpp"
#include "core/explain/search/widening.hpp"
#include "core/solve/subsets.hpp"

namespace proofwalk {

Worker::Worker(const Model& model, const Ranking& ranking, std::uint64_t seed, Budget budget,
               const Budget& searchTime)
    : oracle_(model, std::move(budget), seed), ranking_(ranking), seed_(seed), searchTime_(searchTime),
      all_(firstIndices(model.constraints.size())) {}

const Domains& Worker::start() {
    if (ranking_.aim() == Aim::Figures)
        return oracle_.declared();
    if (!opening_) {
        ConstraintIds givens = all_;
        std::erase_if(givens, [this](ConstraintId id) { return oracle_.scopes().of(id).size() != 1; });
        opening_.emplace(oracle_, oracle_.declared(), givens, seed_);
        if (opening_->saturate(givens_, Strength::Quick, Order::Rounds, Allowance::unlimited(oracle_)) !=
            Ending::Stuck) {
            opening_->player().undoTo(0);
            givens_.clear();
        }
    }
    return opening_->domains();
}

Planner& Worker::planner() {
    if (!planner_)
        planner_.emplace(oracle_, start(), all_, seed_);
    return *planner_;
}

void Worker::offer(std::vector<Step> steps) {
    if (best_.empty() || ranking_.prefers(steps, best_))
        best_ = std::move(steps);
}

/// Empty if the plan reaches no conflict.
std::vector<Step> Worker::told(const Plan& plan) {
    Chronicle chronicle(oracle_);
    if (ranking_.aim() == Aim::Reading)
        chronicle.keepToPropagators();
    chronicle.play(givens_);
    return chronicle.play(plan) ? chronicle.tell({}, {}, {oracle_, effort::toTell}).steps
                                : std::vector<Step>();
}

void Worker::offer(const Plan& plan) {
    if (std::vector<Step> steps = told(plan); !steps.empty())
        offer(std::move(steps));
}

void Worker::propagate() {
    Plan plan;
    const Ending ending =
        planner().saturate(plan, Strength::Quick, Order::Rounds, {oracle_, effort::toPropagate});
    planner().player().undoTo(0);
    // Telling drops most of what is needless, and this answer should come soon.
    if (ending == Ending::Conflict)
        offer(planner().pruneBackward(std::move(plan), {}, {oracle_, effort::toPruneFirstAnswer}));
}

void Worker::widenWithin(Planner& planner, const Allowance& allowance) {
    if (std::optional<Plan> plan = planByWidening(planner, allowance))
        offer(planner.pruneBackward(std::move(*plan), {}, {oracle_, effort::toPrune}));
}

void Worker::widen(double effort) {
    widenWithin(planner(), {oracle_, effort});
}

bool Worker::decide(const std::function<bool()>& givesUp) {
    Answer answer = Answer::Unknown;
    for (std::int64_t conflicts = effort::conflictsInFirstCall; answer == Answer::Unknown && !givesUp();
         conflicts = std::min<std::int64_t>(2 * conflicts, effort::conflictsInLastCall))
        answer = oracle_.solve(all_, oracle_.declared(), conflicts);
    if (answer == Answer::Satisfiable)
        solution_ = oracle_.witness();
    if (answer == Answer::Unsatisfiable) {
        core_ = oracle_.core();
        offer({Step{core_}});
    }
    return answer != Answer::Unknown;
}

void Worker::shrinkCore(double effort) {
    if (core_.empty())
        return;
    core_ =
        irreducibleSubset(oracle_, {oracle_.declared(), {}, {}, Allowance(oracle_, effort).limit()}, core_);
    offer({Step{core_}});
}

bool Worker::decideWithin(double effort) {
    const Allowance allowance(oracle_, effort);
    return !core_.empty() || decide([&] { return allowance.spent(); });
}

void Worker::descendFromCore(double effort) {
    const Allowance allowance(oracle_, effort);
    if (!decideWithin(effort) || solution_)
        return;
    shrinkCore(allowance.left() * 0.4);
    const SubsetQuestion question{
        oracle_.declared(), {}, {}, Allowance(oracle_, allowance.left() * 0.1).limit()};
    core_ = smallestSubsets(oracle_, question, all_, core_)[0];
    offer({Step{core_}});
    Planner within(oracle_, start(), core_, seed_);
    widenWithin(within, allowance);
}

bool Worker::refuteByCases(const std::function<bool()>& givesUp) {
    std::optional<std::vector<Step>> steps = CaseSearch(oracle_, all_, {}, seed_, givesUp).refute();
    if (steps)
        offer(std::move(*steps));
    return steps.has_value();
}

void Worker::tryOneStep(const std::vector<Step>& steps, double effort) {
    const std::size_t largest = ranking_.largestWinningStep(figuresOf(steps));
    const ConstraintIds used = constraintsUsed(steps);
    // A core rarely has far fewer constraints than a pruned explanation uses. Where the same few come up
    // again and again, though, it is worth a long look.
    if (largest == 0 || used.size() > 4 * largest + 4)
        return;
    const SubsetQuestion question{
        oracle_.declared(),
        {},
        {},
        Allowance(oracle_, steps.size() > 3 * used.size() ? 20 * effort : effort).limit()};
    offer({Step{smallestSubsets(oracle_, question, all_, used)[0]}});
}

void Worker::shorten(const std::vector<Step>& steps, double effort) {
    if (std::ranges::any_of(steps, [](const Step& step) { return step.breakdown.has_value(); }))
        return;
    // A long explanation needs more work for each round of the search.
    // Beyond a few hundred steps, no affordable amount gets through one.
    const double scale =
        steps.size() > 400 ? 1 : std::clamp(static_cast<double>(steps.size()) / 50, 1.0, 3.0);
    const Allowance allowance(oracle_, effort * scale * scale);
    for (const Plan& plan : improve(planner(), planner().planOf(steps), ranking_, allowance, searchTime_))
        offer(plan);
}

TallyFinder& Worker::tallies() {
    if (!tallies_)
        tallies_.emplace(oracle_, all_);
    return *tallies_;
}

void Worker::offerToRead(const std::vector<Step>& steps) {
    const Model& model = oracle_.model();
    if (!steps.empty() && (easiest_.empty() || readingCost(model, steps) < readingCost(model, easiest_)))
        easiest_ = steps;
}

void Worker::count(TallyFinder::Reach reach, double effort) {
    const Allowance allowance(oracle_, effort);
    std::optional<Step> tally = tallies().refute(start(), reach, allowance.share(0.7));
    Plan plan;
    if (!tally && reach == TallyFinder::Reach::All &&
        planner().saturate(plan, Strength::Quick, Order::Rounds, allowance) == Ending::Stuck && !plan.empty())
        tally = tallies().refute(planner().domains(), reach, allowance);
    planner().player().undoTo(0);
    if (!tally)
        return;
    plan.push_back(planner().moves().of(std::move(*tally)));
    giveReasons(told(planner().pruneBackward(std::move(plan), {}, {oracle_, effort::toPrune})),
                effort::toGlance);
}

void Worker::giveReasons(std::vector<Step> steps, double effort) {
    Opener opener(oracle_, ranking_.freeSize(), seed_);
    opener.mark(steps);
    offerToRead(steps);
    if (!hasOpaqueStep(steps))
        return;
    // A step that needed more than its share gets what the others left.
    const Allowance allowance(oracle_, effort);
    for (int pass = 0; pass < 2; ++pass) {
        opener.open(steps, allowance);
        offerToRead(steps);
    }
}

void Worker::reasonByCases(double effort) {
    const Allowance allowance(oracle_, effort);
    for (const bool searchesInSteps : {true, false}) {
        const Allowance forSearch = allowance.share(0.7);
        CaseSearch search(oracle_, all_, {}, seed_, [&] { return forSearch.spent(); });
        search.endCasesWith(tallies());
        if (!searchesInSteps)
            search.usePropagatorsOnly();
        std::optional<std::vector<Step>> steps = search.refute();
        if (steps)
            giveReasons(std::move(*steps), allowance.left() * (searchesInSteps ? 0.1 : 1));
        if (!steps || !hasOpaqueStep(easiest_))
            return;
    }
}

} // namespace proofwalk
