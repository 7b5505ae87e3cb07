// Most smallest sets have one or two constraints, and trying those outright is far cheaper than anything
// clever. Larger ones come from implicit hitting sets (Ignatiev, Previti, Liffiton and Marques-Silva, 2015),
// searched from above, so that there is an answer whenever the effort runs out.
#include "core/solve/subsets.hpp"

#include "core/base/sorted.hpp"
#include "core/model/evaluate.hpp"
#include "core/solve/hitting_set.hpp"

namespace proofwalk {
namespace {

std::uint64_t effortLeft(const Oracle& oracle, const SubsetQuestion& question) {
    return question.workLimit - std::min(question.workLimit, oracle.work());
}

Answer ask(Oracle& oracle, const SubsetQuestion& question, ConstraintSpan constraints) {
    // No one query may use up the effort that the others need.
    const auto conflicts =
        static_cast<std::int64_t>(std::min<std::uint64_t>(effortLeft(oracle, question) / 6000, 1 << 30));
    if (question.background.empty())
        return oracle.solve(constraints, question.domains, conflicts);
    ConstraintIds all(constraints.begin(), constraints.end());
    append(all, question.background);
    return oracle.solve(all, question.domains, conflicts);
}

ConstraintIds lastCore(const Oracle& oracle, const SubsetQuestion& question) {
    ConstraintIds core = oracle.core();
    std::erase_if(core, [&](ConstraintId id) {
        return std::ranges::find(question.background, id) != question.background.end();
    });
    return core;
}

class SmallestSearch {
public:
    SmallestSearch(Oracle& oracle, const SubsetQuestion& question, const ConstraintIds& candidates)
        : oracle_(oracle), question_(question), candidates_(candidates) {
        if (question.focus.empty() || !question.background.empty()) {
            seeds_ = candidates;
            return;
        }
        for (const VarId var : question.focus)
            append(seeds_, oracle.scopes().constraintsOn(var));
        sortUnique(seeds_);
        std::erase_if(seeds_, [&](ConstraintId id) { return !containsSorted(candidates, id); });
    }

    std::vector<ConstraintIds> singles(const ConstraintIds& known) {
        constexpr std::size_t mostAlternatives = 4;
        std::vector<ConstraintIds> found;
        if (known.size() == 1)
            found.push_back(known);
        for (const ConstraintId id : seeds_) {
            if (found.size() == mostAlternatives || exhausted())
                break;
            const ConstraintIds single{id};
            if (single != known && clashes(oracle_, question_, single))
                found.push_back(single);
        }
        return found;
    }

    /// Returns whether it tried every pair, or found one.
    bool tryPairs(ConstraintIds& best) {
        constexpr std::size_t mostPairs = 600;
        std::vector<ConstraintIds> pairs;
        for (const ConstraintId seed : seeds_) {
            for (const ConstraintId other : oracle_.scopes().neighbours({&seed, 1}, question_.domains)) {
                if (containsSorted(candidates_, other) && (other > seed || !containsSorted(seeds_, other)))
                    pairs.push_back({seed, other});
            }
            if (pairs.size() > mostPairs || !question_.background.empty())
                return false;
        }
        const auto found = std::ranges::find_if(pairs, [&](const ConstraintIds& pair) {
            return !exhausted() && clashes(oracle_, question_, pair);
        });
        if (found != pairs.end())
            best = *found;
        return true;
    }

    void descend(ConstraintIds& best, std::size_t atLeast) {
        HittingSets corrections;
        corrections.add(seeds_);
        while (best.size() > atLeast && !exhausted()) {
            const std::uint64_t allowed = std::min(effortLeft(oracle_, question_), 50 * workPerMillisecond);
            std::uint64_t effort = allowed;
            const std::optional<ConstraintIds> trial = corrections.find(best.size() - 1, effort);
            oracle_.addWork(allowed - effort);
            const Answer answer = trial ? ask(oracle_, question_, *trial) : Answer::Unknown;
            if (answer == Answer::Unknown)
                return;
            if (answer == Answer::Unsatisfiable)
                best = irreducibleSubset(oracle_, question_, lastCore(oracle_, question_));
            else
                corrections.add(grow(*trial, best));
        }
    }

private:
    bool exhausted() const { return effortLeft(oracle_, question_) == 0; }

    /// Extends a satisfiable set, whose solution is the oracle's witness, as far as it goes. Every clashing
    /// set holds one of the candidates that are left. Those of `best` get the first chance, so few of them
    /// are.
    ConstraintIds grow(ConstraintIds kept, const ConstraintIds& best) {
        Assignment solution = oracle_.witness();
        for (std::size_t var = 0; var < solution.size(); ++var) {
            if (!question_.domains[var].contains(solution[var]))
                solution[var] = question_.domains[var].min();
        }
        ConstraintIds order = best;
        append(order, candidates_);
        std::vector<bool> decided(oracle_.model().constraints.size());
        for (const ConstraintId id : kept)
            decided[id] = true;
        ConstraintIds left;
        for (const ConstraintId id : order) {
            if (decided[id])
                continue;
            decided[id] = true;
            kept.push_back(id);
            oracle_.addWork(20 + 10 * oracle_.scopes().of(id).size());
            if (holds(oracle_.exprOf(id), solution))
                continue;
            if (!exhausted() && ask(oracle_, question_, kept) == Answer::Satisfiable) {
                for (const VarId var : oracle_.scopes().of(kept))
                    solution[var] = oracle_.witness()[var];
                continue;
            }
            kept.pop_back();
            left.push_back(id);
        }
        sortUnique(left);
        return left;
    }

    Oracle& oracle_;
    const SubsetQuestion& question_;
    const ConstraintIds& candidates_;
    /// Every set of interest holds one of these.
    ConstraintIds seeds_;
};

} // namespace

bool clashes(Oracle& oracle, const SubsetQuestion& question, ConstraintSpan constraints) {
    return ask(oracle, question, constraints) == Answer::Unsatisfiable;
}

ConstraintIds irreducibleSubset(Oracle& oracle, const SubsetQuestion& question, ConstraintIds known) {
    // A core often names far fewer constraints than were asked about, and the rest then go without a query.
    ConstraintIds core = known;
    sortUnique(core);
    known = irreducible(std::move(known), [&](ConstraintIds trial) {
        std::erase_if(trial, [&](ConstraintId id) { return !containsSorted(core, id); });
        if (trial.size() == core.size())
            return true;
        if (effortLeft(oracle, question) == 0 || !clashes(oracle, question, trial))
            return false;
        core = lastCore(oracle, question);
        sortUnique(core);
        return true;
    });
    return core;
}

std::vector<ConstraintIds> smallestSubsets(Oracle& oracle, const SubsetQuestion& question,
                                           const ConstraintIds& candidates, ConstraintIds known) {
    if (known.empty() || (!question.background.empty() && clashes(oracle, question, {})))
        return {{}};
    SmallestSearch search(oracle, question, candidates);
    if (std::vector<ConstraintIds> singles = search.singles(known); !singles.empty())
        return singles;
    if (known.size() > 2)
        known = irreducibleSubset(oracle, question, std::move(known));
    if (known.size() > 2)
        search.descend(known, search.tryPairs(known) ? 3 : 2);
    sortUnique(known);
    return {std::move(known)};
}

} // namespace proofwalk
