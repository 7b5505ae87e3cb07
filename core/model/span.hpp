#pragma once

#include "core/model/builtins.hpp"

#include <algorithm>

// Interval arithmetic: the one place that knows how far the result of an operator can reach.
namespace proofwalk {

/// Both ends included. Each is infinite, or within the range of values.
struct Span {
    /// Far beyond any sum of values, so that it survives addition and can be told apart afterwards.
    static constexpr Wide infinity = Wide{1} << 100;

    Wide low = -infinity;
    Wide high = infinity;

    static Span of(Interval interval) { return {interval.low, interval.high}; }
    static Span of(const Domain& domain) { return {domain.min(), domain.max()}; }
    /// Moves only outward.
    static Span rounded(Wide low, Wide high) {
        return {low < -valueLimit ? -infinity : std::min<Wide>(low, valueLimit),
                high > valueLimit ? infinity : std::max<Wide>(high, -valueLimit)};
    }

    bool empty() const { return low > high; }
    bool holdsZero() const { return low <= 0 && high >= 0; }
    Wide reach() const { return std::max(-low, high); }
    std::optional<Interval> finite() const {
        return reach() > valueLimit
                   ? std::nullopt
                   : std::optional(Interval{static_cast<Value>(low), static_cast<Value>(high)});
    }
    /// Its members within the range of values.
    Domain values() const {
        return {std::max(saturate(low), -valueLimit), std::min(saturate(high), valueLimit)};
    }

    Span hull(Span other) const { return {std::min(low, other.low), std::max(high, other.high)}; }
    Span operator-() const { return {-high, -low}; }
    Span operator+(Span other) const { return rounded(low + other.low, high + other.high); }
    Span operator*(Span other) const;
    bool operator==(const Span&) const = default;
};

/// Holds every defined result for arguments within these spans, which come as for `calculate`.
Span spanOf(Arithmetic op, std::span<const Span> args);

} // namespace proofwalk
