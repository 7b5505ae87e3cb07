// Ruin and recreate. Deleting needless moves only finds a local optimum, so each round damages the plan or
// pads it with other moves, propagates on to a conflict, and deletes again. Equal plans are accepted, which
// lets the search drift; now and then it starts afresh.
#include "core/explain/search/improver.hpp"

#include "core/base/sorted.hpp"

#include <tuple>
#include <utility>

namespace proofwalk {
namespace {

// Halving or doubling any of these changes mean lengths by about one percent.
constexpr std::size_t openingRestarts = 10;
constexpr std::size_t roundsBeforeRestart = 60;
constexpr std::size_t mostPadding = 7;
constexpr std::size_t mostCuts = 2;

class Improver {
public:
    Improver(Planner& planner, const Ranking& ranking, const Allowance& allowance)
        : planner_(planner), random_(planner.random()), ranking_(ranking), allowance_(allowance) {}

    std::vector<Plan> run(Plan current, const Budget& time) {
        constexpr std::size_t mostTies = 3;
        for (const Move* move : current) {
            if (move->size > 1)
                wide_.push_back(move);
        }
        std::vector<Plan> best{current};
        std::size_t lastGain = 0;
        std::size_t lastLocalGain = 0;
        for (std::size_t round = 0; !allowance_.spent() && !time.spent(); ++round) {
            // Short plans have few neighbours, and are soon exhausted.
            const Figures record = figuresOf(best[0]);
            if (record.totalSize <= 1 ||
                round > lastGain + 100 * record.length + 4 * planner_.allowed().size())
                break;
            const bool stale = round > lastLocalGain + roundsBeforeRestart;
            const bool afresh = stale || round < openingRestarts;
            std::optional<Plan> next = recreate(afresh ? Plan{} : ruin(current));
            if (!next)
                continue;
            const Figures figures = figuresOf(*next);
            if (stale || ranking_.prefers(figures, figuresOf(current)))
                lastLocalGain = round;
            if (ranking_.prefers(figures, record)) {
                best = {*next};
                lastGain = round;
            } else if (!ranking_.prefers(record, figures) && std::ranges::find(best, *next) == best.end()) {
                best.insert(best.begin(), *next);
                best.resize(std::min(best.size(), mostTies));
            }
            if (stale || !ranking_.prefers(figuresOf(current), figures))
                current = std::move(*next);
        }
        return best;
    }

private:
    ConstraintId neighbourOf(const Move& move) {
        if (!move.scope.empty()) {
            const ConstraintIds& users = planner_.allowedOn(random_.pick(move.scope));
            if (!users.empty())
                return random_.pick(users);
        }
        return random_.pick(planner_.allowed());
    }

    /// Joins some move with a later one that reads what it narrows, where the user allows steps of that size.
    void merge(Plan& plan) {
        const std::size_t first = random_.below(plan.size());
        for (std::size_t other = first + 1; other < plan.size(); ++other) {
            ConstraintIds both = plan[first]->constraints;
            append(both, plan[other]->constraints);
            sortUnique(both);
            const auto shared = [&](VarId var) { return containsSorted(plan[first]->scope, var); };
            if (both.size() > ranking_.freeSize() || std::ranges::none_of(plan[other]->scope, shared) ||
                random_.oneIn(3))
                continue;
            plan[other] =
                planner_.moves().of(std::move(both), random_.oneIn(4) ? Strength::Full : Strength::Quick);
            plan.erase(plan.begin() + first);
            return;
        }
    }

    Plan ruin(Plan plan) {
        if (ranking_.freeSize() > 1 && !random_.oneIn(3)) {
            merge(plan);
            return plan;
        }
        const std::size_t padding = random_.below(mostPadding + 1);
        for (std::size_t i = 0; i < padding; ++i) {
            const std::size_t near = random_.below(plan.size());
            const Move* move = planner_.single(neighbourOf(*plan[near]), strength());
            plan.insert(plan.begin() + random_.below(near + 2), move);
        }
        for (std::size_t cuts = random_.below(mostCuts + 1); cuts > 0 && !plan.empty(); --cuts)
            plan.erase(plan.begin() + random_.below(plan.size()));
        return plan;
    }

    /// Full narrowing can cost a thousand times more, so it gets no more than half the work.
    Strength strength() {
        return fullWork_ <= quickWork_ && random_.oneIn(2) ? Strength::Full : Strength::Quick;
    }

    bool complete(Plan& plan, Strength chosen) {
        for (bool conflict = planner_.advance(plan); !conflict;) {
            const Order order = random_.oneIn(16) ? Order::Rounds : Order::Random;
            const Ending ending = planner_.saturate(plan, chosen, order, allowance_);
            if (ending != Ending::Stuck)
                return ending == Ending::Conflict;
            if (std::exchange(chosen, Strength::Full) == Strength::Quick)
                continue;
            random_.shuffle(wide_);
            Effect effect = Effect::Nothing;
            const auto move = std::ranges::find_if(wide_, [&](const Move* wider) {
                return (effect = planner_.player().play(*wider)) != Effect::Nothing;
            });
            if (move == wide_.end())
                return false;
            plan.push_back(*move);
            conflict = effect == Effect::Conflict;
        }
        return true;
    }

    std::optional<Plan> recreate(Plan plan) {
        const Strength chosen = strength();
        const std::uint64_t before = planner_.oracle().work();
        const std::size_t start = planner_.player().mark();
        planner_.oracle().addWork(200);
        const bool conflict = complete(plan, chosen);
        planner_.player().undoTo(start);
        if (conflict) {
            // A given depends on nothing, so it helps most at the front, where readers expect it too.
            Plan hoisted = plan;
            std::stable_partition(hoisted.begin(), hoisted.end(),
                                  [](const Move* move) { return move->scope.size() <= 1 && !move->lemma; });
            if (planner_.advance(hoisted))
                plan = std::move(hoisted);
            planner_.player().undoTo(start);
            if (plan.size() < 200 && random_.oneIn(8))
                plan = planner_.pruneForward(plan);
            else
                plan = planner_.pruneBackward(std::move(plan), {}, allowance_);
        }
        const bool full = chosen == Strength::Full;
        (full ? fullWork_ : quickWork_) += planner_.oracle().work() - before;
        return conflict ? std::optional(std::move(plan)) : std::nullopt;
    }

    Planner& planner_;
    Random& random_;
    const Ranking& ranking_;
    const Allowance& allowance_;
    /// The moves of several constraints that are known to be of use.
    Plan wide_;
    std::uint64_t quickWork_ = 0;
    std::uint64_t fullWork_ = 0;
};

} // namespace

std::vector<Plan> improve(Planner& planner, Plan plan, const Ranking& ranking, const Allowance& allowance,
                          const Budget& time) {
    return Improver(planner, ranking, allowance).run(std::move(plan), time);
}

bool Ranking::crawlsBeside(const Figures& small, const Figures& large) const {
    return small.totalSize >= 5 * large.totalSize &&
           small.totalSize >= large.totalSize + (aim_ == Aim::Reading ? 500 : 20);
}

Figures Ranking::countedFigures(const std::vector<Step>& steps) const {
    Figures figures = figuresOf(steps);
    const auto isGiven = [](const Step& step) {
        return step.constraints.size() == 1 && step.facts.empty() && step.derives.size() == 1;
    };
    figures.length -= aim_ == Aim::Reading ? std::ranges::count_if(steps, isGiven) : 0;
    return figures;
}

bool Ranking::prefers(const std::vector<Step>& one, const std::vector<Step>& other) const {
    return prefers(countedFigures(one), countedFigures(other));
}

bool Ranking::prefers(const Figures& one, const Figures& other) const {
    const std::size_t mine = std::max(one.maxStep, freeSize_);
    const std::size_t theirs = std::max(other.maxStep, freeSize_);
    if (mine != theirs)
        return mine < theirs ? !crawlsBeside(one, other) : crawlsBeside(other, one);
    return std::tie(one.length, one.facts, one.totalSize) <
           std::tie(other.length, other.facts, other.totalSize);
}

std::size_t Ranking::largestWinningStep(const Figures& figures) const {
    std::size_t size = std::max({figures.maxStep, freeSize_, figures.totalSize / 5});
    while (size > 0 && !prefers(Figures{1, size, size}, figures))
        --size;
    return size;
}

Figures figuresOf(const Plan& plan) {
    Figures figures{plan.size()};
    for (const Move* move : plan) {
        figures.maxStep = std::max(figures.maxStep, move->size);
        figures.totalSize += move->size;
    }
    return figures;
}

} // namespace proofwalk
