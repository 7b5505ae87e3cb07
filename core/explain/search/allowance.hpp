#pragma once

#include "core/solve/oracle.hpp"

namespace proofwalk {

/// An amount of an oracle's work, counted from now.
class Allowance {
public:
    /// The amount is in the work that takes about a millisecond.
    Allowance(const Oracle& oracle, double milliseconds)
        : oracle_(oracle), limit_(oracle.work() + static_cast<std::uint64_t>(std::min(milliseconds, 1e12) *
                                                                             workPerMillisecond)) {}

    static Allowance unlimited(const Oracle& oracle) { return {oracle, 1e12}; }

    std::uint64_t limit() const { return limit_; }
    bool spent() const { return oracle_.work() >= limit_; }
    double left() const {
        return spent() ? 0 : static_cast<double>(limit_ - oracle_.work()) / workPerMillisecond;
    }
    Allowance share(double fraction) const { return {oracle_, left() * fraction}; }

private:
    const Oracle& oracle_;
    std::uint64_t limit_;
};

} // namespace proofwalk
