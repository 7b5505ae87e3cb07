#pragma once

#include "core/explain/search/improver.hpp"
#include "core/explain/search/planner.hpp"
#include "core/explain/tally/finder.hpp"

namespace proofwalk {

/// One thread's share of `concise` or `shortest`: ways to find or better an explanation, and the best one so
/// far. Efforts are in the work of a millisecond. Any call may throw `Interrupted`; the best so far stays
/// valid.
class Worker {
public:
    /// `searchTime` ends the open-ended searches, and `budget` everything.
    Worker(const Model& model, const Ranking& ranking, std::uint64_t seed, Budget budget,
           const Budget& searchTime);

    /// Empty until there is one.
    const std::vector<Step>& best() const { return best_; }
    const std::optional<Assignment>& solution() const { return solution_; }
    std::uint64_t work() const { return oracle_.work(); }

    /// Single constraints, by their propagators alone.
    void propagate();
    /// Small sets first, over the whole model.
    void widen(double effort);
    /// Finds a solution or a conflict core, unless it has one already. Returns whether it has.
    bool decideWithin(double effort);
    /// Finds a solution, or a small conflict core and then the small steps within it.
    void descendFromCore(double effort);

    /// Both go on until `givesUp`, and return whether they reached an answer.
    bool decide(const std::function<bool()>& givesUp);
    bool refuteByCases(const std::function<bool()>& givesUp);
    /// After `decide`, makes the core irreducible.
    void shrinkCore(double effort);

    /// Looks for a single step that beats these steps, as one does where they crawl.
    void tryOneStep(const std::vector<Step>& steps, double effort);
    void shorten(const std::vector<Step>& steps, double effort);

    // The rest is for reading. What it finds is ranked by `readingCost`, apart from `best()`.

    /// Empty until there is one. Its steps without a reason are marked.
    const std::vector<Step>& easiest() const { return easiest_; }
    /// Looks for a tally, from the givens alone or else from all that single constraints add to them.
    void count(TallyFinder::Reach reach, double effort);
    void giveReasons(std::vector<Step> steps, double effort);
    /// Cases over the whole model, which tallies may end.
    void reasonByCases(double effort);

private:
    void offer(std::vector<Step> steps);
    void offer(const Plan& plan);
    void widenWithin(Planner& planner, const Allowance& allowance);
    void offerToRead(const std::vector<Step>& steps);
    std::vector<Step> told(const Plan& plan);
    Planner& planner();
    /// Where plans start. For reading, the givens are free, so they are known from the outset.
    const Domains& start();
    TallyFinder& tallies();

    Oracle oracle_;
    const Ranking& ranking_;
    std::uint64_t seed_;
    const Budget& searchTime_;
    ConstraintIds all_;
    std::optional<Planner> planner_;
    std::optional<Planner> opening_;
    Plan givens_;
    std::optional<TallyFinder> tallies_;
    std::vector<Step> easiest_;
    ConstraintIds core_;
    std::vector<Step> best_;
    std::optional<Assignment> solution_;
};

} // namespace proofwalk
