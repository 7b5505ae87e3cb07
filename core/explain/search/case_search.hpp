#pragma once

#include "core/explain/search/chronicle.hpp"
#include "core/explain/search/splits.hpp"
#include "core/explain/tally/finder.hpp"

namespace proofwalk {

/// Refutes by cases: propagate single constraints, split when that is stuck, and refute each case in the same
/// way. What comes out is steps of size 1, nested in breakdowns.
class CaseSearch {
public:
    /// It may use these constraints, which can include the oracle's extras, and these facts. It gives up as
    /// soon as `givesUp` says so, which it asks at every case.
    CaseSearch(Oracle& oracle, const ConstraintIds& allowed, const Atoms& facts, std::uint64_t seed,
               std::function<bool()> givesUp);

    /// Makes the cases fit for reading. Before it splits, it looks for a tally that ends the case. The finder
    /// must outlive the search, and use no other constraints.
    void endCasesWith(TallyFinder& tallies) {
        tallies_ = &tallies;
        chronicle_.keepToPropagators();
    }
    /// It then splits wherever the propagators are stuck, and hides no search in a step.
    void usePropagatorsOnly() { searchesInSteps_ = false; }

    /// Steps that end in a contradiction. Nothing if it gave up, or met a solution.
    std::optional<std::vector<Step>> refute();
    /// Cases that show these conclusions, or a contradiction if there are none.
    std::optional<Breakdown> breakDown(const Atoms& conclusions);

private:
    using Telling = Chronicle::Telling;

    std::optional<Telling> refuteHere(int depth);
    std::optional<Telling> refuteSupposing(const Assumption& assumption, int depth);
    /// The steps that end a case once propagation is stuck, and the known atoms that they need.
    std::optional<std::vector<Step>> splitHere(int depth, Atoms& needed);
    std::optional<std::vector<Step>> refuteFlat(Atoms& needed);
    std::optional<Step> tallyHere();
    Atoms factsForCover(const Split& split);
    Case caseOf(const Assumption& assumption, std::vector<Step> steps) const;
    /// How much work to spend on making the next case short: less and less as their number grows.
    Allowance polish() const;

    Oracle& oracle_;
    Planner planner_;
    Splitter splitter_{planner_};
    Chronicle chronicle_;
    std::function<bool()> givesUp_;
    std::size_t cases_ = 0;
    TallyFinder* tallies_ = nullptr;
    /// Tries that found no tally, less some for each that did.
    int fruitless_ = 0;
    bool searchesInSteps_ = true;
};

/// The opposite of each conclusion. A run of excluded values of an ordered variable fails as one range.
std::vector<Atoms> waysToFail(Atoms conclusions, const Scopes& scopes);

} // namespace proofwalk
