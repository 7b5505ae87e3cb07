#pragma once

#include "core/explain/reading.hpp"
#include "core/solve/oracle.hpp"

namespace proofwalk {

/// Replaces each step that has no short reason by what does: a tally, steps of one thought each, or cases.
class Opener {
public:
    /// Steps of 2 up to `freeSize` constraints are what the user asked for, and stay.
    Opener(Oracle& oracle, std::size_t freeSize, std::uint64_t seed)
        : oracle_(oracle), hasReason_(reasonJudge(oracle.model())), freeSize_(freeSize), seed_(seed) {}

    /// Marks the steps that have no reason, in their cases too.
    void mark(std::vector<Step>& steps);
    /// Opens the marked steps, as far as the allowance goes.
    void open(std::vector<Step>& steps, const Allowance& allowance);

private:
    using Steps = std::vector<Step>;

    /// Each gives steps that reach the conclusions of this one, from its facts and constraints.
    Steps opened(const Step& step, const Allowance& allowance);
    std::optional<Steps> byTallies(const Step& step, const Allowance& allowance);
    std::optional<Steps> byCases(const Step& step, const Allowance& allowance);
    std::optional<Steps> byThoughts(const Step& step, const Allowance& allowance);

    /// The contradiction, split by the values of its variables until each case has a reason.
    std::optional<Step> byValues(Step clash, std::size_t& casesLeft, const Allowance& allowance);
    std::vector<Atoms> bestSplit(const Step& clash, const Allowance& allowance);
    /// Drops the facts that neither its truth nor its reason needs.
    Step trimmed(Step step);
    bool follows(const Step& step);
    bool judged(const Step& step);
    Domain domainIn(const Step& step, VarId var) const;

    Oracle& oracle_;
    ReasonJudge hasReason_;
    std::size_t freeSize_;
    std::uint64_t seed_;
    bool inCases_ = false;
};

} // namespace proofwalk
