#pragma once

#include "core/base/value.hpp"

#include <bit>
#include <vector>

namespace proofwalk {

/// Both ends included.
struct Interval {
    Value low = 0;
    Value high = 0;
    bool operator==(const Interval&) const = default;
};

/// A set of integers whose memory does not depend on its width: a bit mask while it spans at most 64
/// values, and bounds with a list of holes beyond that. Each set has one representation.
/// The narrowing functions return whether they changed anything.
class Domain {
public:
    /// The empty set.
    Domain() = default;
    Domain(Value low, Value high);
    Domain(const Domain&) = default;
    Domain(Domain&&) = default;
    Domain& operator=(Domain&&) = default;
    /// The solver copies millions of domains, and hardly any has a list of holes.
    Domain& operator=(const Domain& other) {
        min_ = other.min_;
        max_ = other.max_;
        bits_ = other.bits_;
        if (!holes_.empty() || !other.holes_.empty())
            holes_ = other.holes_;
        return *this;
    }
    static Domain ofValues(const std::vector<Value>& values);
    /// The intervals may overlap and come in any order.
    static Domain ofIntervals(std::vector<Interval> intervals);
    /// Bit k of `mask` stands for `base + k`.
    static Domain ofMask(Value base, std::uint64_t mask);

    bool empty() const { return min_ > max_; }
    bool fixed() const { return min_ == max_; }
    Value min() const { return min_; }
    Value max() const { return max_; }
    std::uint64_t size() const;
    bool hasHoles() const { return narrow() ? (bits_ & (bits_ + 1)) != 0 : !holes_.empty(); }
    bool contains(Value value) const {
        if (value < min_ || value > max_)
            return false;
        return narrow() ? (bits_ >> (value - min_) & 1) != 0 : next(value) == value;
    }
    /// The least member not below `value`, which must be at most `max()`.
    Value next(Value value) const {
        return value <= min_    ? min_
               : narrow()       ? value + std::countr_zero(bits_ >> (value - min_))
               : holes_.empty() ? value
                                : pastHole(value, true);
    }
    /// The greatest member not above `value`, which must be at least `min()`.
    Value previous(Value value) const {
        return value >= max_    ? max_
               : narrow()       ? value - std::countl_zero(bits_ << (63 - (value - min_)))
               : holes_.empty() ? value
                                : pastHole(value, false);
    }
    /// The members among `base` to `base + 63`.
    std::uint64_t mask(Value base) const;
    std::vector<Interval> intervals() const;
    /// Allocates by the size of the set, so look at `size()` first.
    std::vector<Value> values() const;
    bool subsetOf(const Domain& other) const;
    bool intersects(const Domain& other) const;
    std::uint64_t hash() const {
        std::uint64_t hash =
            mixHash(min_ * 0xD6E8FEB86659FD93ULL + 1, narrow() ? bits_ : max_ ^ 0xA0761D6478BD642FULL);
        for (const Interval& hole : holes_)
            hash = mixHash(mixHash(hash, hole.low), hole.high);
        return hash;
    }
    /// Gives a few words from which no other set could be read, even with more words after them.
    template <class Take>
    void spell(Take take) const {
        take(2 * static_cast<std::uint64_t>(min_) + (narrow() ? 1 : 0));
        take(narrow() ? bits_ : 2 * static_cast<std::uint64_t>(max_ - min_) + (holes_.empty() ? 0 : 1));
        for (const Interval& hole : holes_) {
            take(2 * static_cast<std::uint64_t>(hole.low) + (&hole == &holes_.back() ? 1 : 0));
            take(hole.high);
        }
    }

    bool removeBelow(Value bound);
    bool removeAbove(Value bound);
    bool remove(Value value) { return contains(value) && removeRange(value, value); }
    bool removeRange(Value low, Value high);
    bool assign(Value value);
    bool intersect(const Domain& other);

    Domain unitedWith(const Domain& other) const;
    Domain without(const Domain& other) const;
    /// {sign * v + offset}, for a sign of 1 or -1, less what falls outside the range of values.
    Domain mapped(int sign, Wide offset) const;

    bool operator==(const Domain&) const = default;

private:
    bool narrow() const { return max_ - min_ < 64; }
    Value pastHole(Value value, bool upwards) const;
    void setMask(Value base, std::uint64_t mask);
    void setSorted(const std::vector<Interval>& intervals);
    void setWideBounds(Value low, Value high);

    Value min_ = 1;
    Value max_ = 0;
    std::uint64_t bits_ = 0;
    std::vector<Interval> holes_;
};

/// One domain for each variable of a model.
using Domains = std::vector<Domain>;

} // namespace proofwalk
