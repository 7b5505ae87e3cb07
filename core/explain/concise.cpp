// Two workers, each with an oracle of its own, go through rounds of counted work and exchange results only
// between rounds. That uses both cores and still repeats for a given seed.
//
//   1. Propagate single constraints. Most models fail here, within milliseconds.
//   2. If not, glance for a solution or a conflict core. Then one worker widens from small sets upwards,
//      while the other works down from the core.
//   3. If there is still no answer, SAT races against a search by cases.
//   4. Both search for shorter sequences near the best.
#include "core/explain/methods.hpp"

#include "core/explain/search/worker.hpp"

#include <atomic>
#include <future>

namespace proofwalk {
namespace {

class Concise {
public:
    Concise(const Model& model, const ExplainOptions& options, const Budget& budget,
            const std::function<void(Explanation)>& onBetter)
        : effort_(options.effort), ranking_(options.maxStep), budget_(budget), onBetter_(onBetter),
          searchTime_(budget.share(0.65)),
          first_(model, ranking_, 2 * options.seed, budget.share(0.85).alsoStoppedBy(solved_.get_token()),
                 searchTime_),
          second_(model, ranking_, 2 * options.seed + 1,
                  budget.share(0.85).alsoStoppedBy(solved_.get_token()), searchTime_) {}

    Explanation run() {
        round(
            "propagating", [&] { first_.propagate(); }, nullptr);
        const bool easy = !best_.steps.empty();
        if (!easy && !best_.cutShort)
            round(
                "looking for a solution", [] {}, [&] { second_.decideWithin(effort::toGlance); });
        if (!easy && !best_.cutShort && best_.status != Status::Satisfiable)
            round(
                "looking for small steps", [&] { first_.widen(effort::toWiden * effort_); },
                [&] { second_.descendFromCore(effort::forCore * effort_); });
        if (best_.status == Status::Unknown && !best_.cutShort)
            race();
        if (best_.status == Status::Unsatisfiable && !best_.cutShort) {

            const double effort = effort_ * (easy ? effort::toShorten : 4 * effort::toShorten);
            const std::vector<Step> start = best_.steps;
            round(
                "shortening the explanation", [&] { first_.shorten(start, effort); },
                [&] {
                    second_.tryOneStep(start, effort / 2);
                    second_.shorten(start, effort);
                });
            best_.cutShort = best_.cutShort || searchTime_.spent();
        }
        if (best_.status == Status::Unknown)
            throw Interrupted();
        return std::move(best_);
    }

private:
    /// Returns whether the job ran to its end.
    bool attempt(Worker& worker, const std::function<void()>& job) {
        try {
            job();
        } catch (const Interrupted&) {
            return false;
        } catch (...) {
            solved_.request_stop();
            throw;
        }
        // Only the second worker looks for solutions, so the answer does not depend on who is quicker.
        if (worker.solution())
            solved_.request_stop();
        return true;
    }

    void runBoth(const char* stage, const std::function<void()>& firstJob,
                 const std::function<void()>& secondJob) {
        if (improved_ && onBetter_)
            onBetter_(best_);
        improved_ = false;
        budget_.report(stage);
        std::future<bool> other;
        if (secondJob)
            other = std::async(std::launch::async, [&] { return attempt(second_, secondJob); });
        const bool finished = attempt(first_, firstJob);
        best_.cutShort = (other.valid() && !other.get()) || !finished;
        if (second_.solution())
            best_ = {.status = Status::Satisfiable, .solution = second_.solution()};
    }

    void collect(const Worker& worker) {
        if (worker.best().empty() || best_.status == Status::Satisfiable ||
            (!best_.steps.empty() && !ranking_.prefers(figuresOf(worker.best()), figuresOf(best_.steps))))
            return;
        best_.status = Status::Unsatisfiable;
        best_.steps = worker.best();
        improved_ = true;
    }

    void round(const char* stage, const std::function<void()>& firstJob,
               const std::function<void()>& secondJob) {
        runBoth(stage, firstJob, secondJob);
        collect(first_);
        collect(second_);
    }

    /// The winner is the one that needs less work, not less time. Cases get a head start, as they explain
    /// more and need no second SAT run to be checked.
    void race() {

        constexpr std::uint64_t headStart = 2;
        constexpr std::uint64_t endless = ~std::uint64_t{0} / headStart;
        std::atomic<std::uint64_t> casesNeeded = endless;
        std::atomic<std::uint64_t> satNeeded = endless;
        const std::uint64_t casesStart = first_.work();
        const std::uint64_t satStart = second_.work();
        runBoth(
            "searching for a proof",
            [&] {
                if (first_.refuteByCases([&] { return first_.work() - casesStart > headStart * satNeeded; }))
                    casesNeeded = first_.work() - casesStart;
            },
            [&] {
                if (!second_.decide([&] { return headStart * (second_.work() - satStart) >= casesNeeded; }))
                    return;
                satNeeded = second_.work() - satStart;
                second_.shrinkCore(effort::forCore * effort_);
            });
        collect(casesNeeded <= headStart * satNeeded ? first_ : second_);
        if (best_.status == Status::Unknown)
            collect(second_);
    }

    double effort_;
    Ranking ranking_;
    const Budget& budget_;
    const std::function<void(Explanation)>& onBetter_;
    std::stop_source solved_;
    /// Shortening ends here, which leaves time to tell and re-check the result.
    Budget searchTime_;
    Worker first_;
    Worker second_;
    Explanation best_;
    bool improved_ = false;
};

} // namespace

Explanation explainConcisely(const Model& model, const ExplainOptions& options, const Budget& budget,
                             const std::function<void(Explanation)>& onBetter) {
    return Concise(model, options, budget, onBetter).run();
}

} // namespace proofwalk
