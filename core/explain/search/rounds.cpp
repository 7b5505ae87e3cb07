// Two workers, each with an oracle of its own, go through rounds of counted work and exchange results only
// between rounds. That uses both cores and still repeats for a given seed.
//
//   1. Propagate single constraints. Most models fail here, within milliseconds. For reading, also add up
//      the stated comparisons.
//   2. If not, glance for a solution or a conflict core. For reading, look for any tally meanwhile. A plain
//      one ends the search.
//   3. One worker widens from small sets upwards, while the other works down from the core.
//   4. If there is still no answer, SAT races against a search by cases.
//   5. Both search for shorter sequences near the best.
//   6. For reading, one opens the steps that have no reason, while the other tries cases from the start.
#include "core/explain/methods.hpp"

#include "core/explain/reading.hpp"
#include "core/explain/search/worker.hpp"

#include <atomic>
#include <future>

namespace proofwalk {
namespace {

class Rounds {
public:
    Rounds(const Model& model, Aim aim, const ExplainOptions& options, const Budget& budget,
           const std::function<void(Explanation)>& onBetter)
        : model_(model), reading_(aim == Aim::Reading), effort_(options.effort),
          ranking_(options.maxStep, aim), budget_(budget), onBetter_(onBetter),
          searchTime_(budget.share(0.65)),
          first_(model, ranking_, 2 * options.seed, budget.share(0.85).alsoStoppedBy(solved_.get_token()),
                 searchTime_),
          second_(model, ranking_, 2 * options.seed + 1,
                  budget.share(0.85).alsoStoppedBy(solved_.get_token()), searchTime_) {}

    Explanation run() {
        round(
            "propagating", [&] { first_.propagate(); }, nullptr);
        const bool easy = !best_.steps.empty();
        if (reading_ && !best_.cutShort)
            runBoth(
                "counting",
                [&] { first_.count(TallyFinder::Reach::Stated, countingEffort(effort::toCountStated)); },
                nullptr);
        if (!easy && !best_.cutShort && !isCounted())
            countAndGlance();
        if (!easy && isCounted())
            return withEasiest();
        if (!easy && !best_.cutShort && best_.status != Status::Satisfiable)
            round(
                "looking for small steps", [&] { first_.widen(effort::toWiden * effort_); },
                [&] { second_.descendFromCore(effort::forCore * effort_); });
        if (best_.status == Status::Unknown && !best_.cutShort && first_.easiest().empty())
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
        if (reading_ && best_.status == Status::Unsatisfiable)
            giveReasons();
        return withEasiest();
    }

private:
    /// It grows with the model, since a count that is broken off must start again.
    double countingEffort(double least) const {
        constexpr double eachPart = 0.2;
        const auto size = static_cast<double>(model_.variables.size() + model_.constraints.size());
        return effort_ * std::max(least, eachPart * size);
    }

    bool isCounted() const {
        return !first_.easiest().empty() && readingCost(model_, first_.easiest()) <= plainTally;
    }

    void countAndGlance() {
        const auto count = [&] {
            if (reading_)
                first_.count(TallyFinder::Reach::All, countingEffort(effort::toCount));
            if (isCounted())
                solved_.request_stop();
        };
        // What the glance has found by the time that a tally stops it would differ from run to run.
        runBoth("looking for a solution", count, [&] { second_.decideWithin(effort::toGlance); });
        if (isCounted())
            best_.cutShort = false;
        else
            collect(second_);
    }

    void giveReasons() {
        const bool cutShort = best_.cutShort;
        const std::vector<Step> steps = best_.steps;
        runBoth(
            "looking for reasons", [&] { second_.giveReasons(steps, 0); }, nullptr);
        if (!isCounted() && hasOpaqueStep(second_.easiest()))
            runBoth(
                "opening steps into cases",
                [&] { first_.giveReasons(steps, effort::toGiveReasons * effort_); },
                [&] { second_.reasonByCases(effort::toGiveReasons * effort_); });
        best_.cutShort = best_.cutShort || cutShort;
    }

    Explanation withEasiest() {
        const std::vector<Step>* easiest = nullptr;
        for (const Worker* worker : {&first_, &second_}) {
            const std::vector<Step>& steps = worker->easiest();
            if (!steps.empty() &&
                (easiest == nullptr || readingCost(model_, steps) < readingCost(model_, *easiest)))
                easiest = &steps;
        }
        if (easiest != nullptr) {
            best_.status = Status::Unsatisfiable;
            best_.steps = *easiest;
        }
        if (best_.status == Status::Unknown)
            throw Interrupted();
        return std::move(best_);
    }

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
            (!best_.steps.empty() && !ranking_.prefers(worker.best(), best_.steps)))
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

    const Model& model_;
    bool reading_;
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

Explanation explainBySearch(const Model& model, Aim aim, const ExplainOptions& options, const Budget& budget,
                            const std::function<void(Explanation)>& onBetter) {
    return Rounds(model, aim, options, budget, onBetter).run();
}

} // namespace proofwalk
