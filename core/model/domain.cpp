#include "core/model/domain.hpp"

#include "core/base/sorted.hpp"

#include <algorithm>

namespace proofwalk {
namespace {

/// Bits `first` to `last`, both within 0..63.
std::uint64_t bitRange(Value first, Value last) {
    return (~std::uint64_t{0} >> (63 - last)) & (~std::uint64_t{0} << first);
}

} // namespace

Domain::Domain(Value low, Value high) {
    if (low > high)
        return;
    min_ = low;
    max_ = high;
    if (narrow())
        bits_ = bitRange(0, high - low);
}

Domain Domain::ofValues(const std::vector<Value>& values) {
    return ofIntervals(transformed(values, [](Value value) { return Interval{value, value}; }));
}

Domain Domain::ofIntervals(std::vector<Interval> intervals) {
    std::ranges::sort(intervals, {}, &Interval::low);
    std::size_t kept = 0;
    for (const Interval interval : intervals) {
        if (interval.low > interval.high)
            continue;
        if (kept > 0 && interval.low <= intervals[kept - 1].high + 1)
            intervals[kept - 1].high = std::max(intervals[kept - 1].high, interval.high);
        else
            intervals[kept++] = interval;
    }
    intervals.resize(kept);
    Domain domain;
    domain.setSorted(intervals);
    return domain;
}

Domain Domain::ofMask(Value base, std::uint64_t mask) {
    Domain domain;
    domain.setMask(base, mask);
    return domain;
}

void Domain::setMask(Value base, std::uint64_t mask) {
    holes_.clear();
    if (mask == 0) {
        min_ = 1;
        max_ = 0;
        bits_ = 0;
        return;
    }
    const int skipped = std::countr_zero(mask);
    min_ = base + skipped;
    max_ = base + 63 - std::countl_zero(mask);
    bits_ = mask >> skipped;
}

void Domain::setSorted(const std::vector<Interval>& intervals) {
    setMask(0, 0);
    if (intervals.empty())
        return;
    min_ = intervals.front().low;
    max_ = intervals.back().high;
    for (std::size_t i = 0; i < intervals.size(); ++i) {
        if (narrow())
            bits_ |= bitRange(intervals[i].low - min_, intervals[i].high - min_);
        else if (i > 0)
            holes_.push_back({intervals[i - 1].high + 1, intervals[i].low - 1});
    }
}

/// Both bounds are members of this wide domain.
void Domain::setWideBounds(Value low, Value high) {
    if (high - low < 64) {
        setMask(low, mask(low) & bitRange(0, high - low));
        return;
    }
    min_ = low;
    max_ = high;
    std::erase_if(holes_, [&](const Interval& hole) { return hole.high < low || hole.low > high; });
}

std::uint64_t Domain::size() const {
    if (narrow())
        return std::popcount(bits_);
    std::uint64_t count = static_cast<std::uint64_t>(max_ - min_) + 1;
    for (const Interval& hole : holes_)
        count -= hole.high - hole.low + 1;
    return count;
}

Value Domain::pastHole(Value value, bool upwards) const {
    const auto hole = std::ranges::lower_bound(holes_, value, {}, &Interval::high);
    return hole == holes_.end() || hole->low > value ? value : upwards ? hole->high + 1 : hole->low - 1;
}

std::uint64_t Domain::mask(Value base) const {
    if (empty() || max_ < base || min_ > base + 63)
        return 0;
    if (narrow())
        return min_ >= base ? bits_ << (min_ - base) : bits_ >> (base - min_);
    const auto clipped = [base](Value low, Value high) {
        return bitRange(std::max(low, base) - base, std::min(high, base + 63) - base);
    };
    std::uint64_t bits = clipped(min_, max_);
    for (auto hole = std::ranges::lower_bound(holes_, base, {}, &Interval::high);
         hole != holes_.end() && hole->low <= base + 63; ++hole)
        bits &= ~clipped(hole->low, hole->high);
    return bits;
}

std::vector<Interval> Domain::intervals() const {
    std::vector<Interval> result;
    if (narrow()) {
        for (std::uint64_t rest = bits_; rest != 0;) {
            const int first = std::countr_zero(rest);
            const int last = first + std::countr_one(rest >> first) - 1;
            result.push_back({min_ + first, min_ + last});
            rest &= ~bitRange(first, last);
        }
        return result;
    }
    Value low = min_;
    for (const Interval& hole : holes_) {
        result.push_back({low, hole.low - 1});
        low = hole.high + 1;
    }
    result.push_back({low, max_});
    return result;
}

std::vector<Value> Domain::values() const {
    std::vector<Value> result;
    result.reserve(size());
    for (Value value = min_; value <= max_; ++value) {
        value = next(value);
        result.push_back(value);
    }
    return result;
}

bool Domain::subsetOf(const Domain& other) const {
    if (empty())
        return true;
    if (min_ < other.min_ || max_ > other.max_)
        return false;
    if (narrow())
        return (bits_ & ~other.mask(min_)) == 0;
    return std::ranges::all_of(
        other.holes_, [&](const Interval& hole) { return hole.low > max_ || next(hole.low) > hole.high; });
}

bool Domain::intersects(const Domain& other) const {
    if (empty() || other.empty() || max_ < other.min_ || other.max_ < min_)
        return false;
    if (narrow())
        return (bits_ & other.mask(min_)) != 0;
    if (other.narrow())
        return other.intersects(*this);
    for (Value value = other.min_; value <= max_;) {
        const Value mine = next(value);
        if (mine > other.max_)
            return false;
        value = other.next(mine);
        if (value == mine)
            return true;
    }
    return false;
}

bool Domain::removeBelow(Value bound) {
    if (bound <= min_ || empty())
        return false;
    if (bound > max_)
        setMask(0, 0);
    else if (narrow())
        setMask(bound, bits_ >> (bound - min_));
    else
        setWideBounds(next(bound), max_);
    return true;
}

bool Domain::removeAbove(Value bound) {
    if (bound >= max_ || empty())
        return false;
    if (bound < min_)
        setMask(0, 0);
    else if (narrow())
        setMask(min_, bits_ & bitRange(0, bound - min_));
    else
        setWideBounds(min_, previous(bound));
    return true;
}

bool Domain::removeRange(Value low, Value high) {
    if (empty() || low > high || low > max_ || next(low) > high)
        return false;
    if (high >= max_)
        return removeAbove(std::max(low, min_) - 1);
    if (low <= min_)
        return removeBelow(high + 1);
    if (narrow()) {
        bits_ &= ~bitRange(low - min_, high - min_);
        return true;
    }
    const Interval grown{previous(low - 1) + 1, next(high + 1) - 1};
    const auto first = std::ranges::lower_bound(holes_, grown.low, {}, &Interval::low);
    const auto last = std::ranges::upper_bound(holes_, grown.high, {}, &Interval::high);
    holes_.insert(holes_.erase(first, last), grown);
    return true;
}

bool Domain::assign(Value value) {
    if (empty() || (fixed() && min_ == value))
        return false;
    setMask(value, contains(value) ? 1 : 0);
    return true;
}

bool Domain::intersect(const Domain& other) {
    if (subsetOf(other))
        return false;
    if (narrow()) {
        setMask(min_, bits_ & other.mask(min_));
    } else if (other.narrow()) {
        setMask(other.min_, other.bits_ & mask(other.min_));
    } else if (other.holes_.empty()) {
        removeBelow(other.min_);
        removeAbove(other.max_);
    } else {
        const std::vector<Interval> mine = intervals();
        const std::vector<Interval> theirs = other.intervals();
        std::vector<Interval> common;
        for (std::size_t i = 0, j = 0; i < mine.size() && j < theirs.size();) {
            const Interval both{std::max(mine[i].low, theirs[j].low), std::min(mine[i].high, theirs[j].high)};
            if (both.low <= both.high)
                common.push_back(both);
            ++(mine[i].high < theirs[j].high ? i : j);
        }
        setSorted(common);
    }
    return true;
}

Domain Domain::unitedWith(const Domain& other) const {
    if (empty() || other.empty())
        return empty() ? other : *this;
    const Value base = std::min(min_, other.min_);
    if (std::max(max_, other.max_) - base < 64)
        return ofMask(base, mask(base) | other.mask(base));
    std::vector<Interval> all = intervals();
    append(all, other.intervals());
    return ofIntervals(std::move(all));
}

Domain Domain::without(const Domain& other) const {
    if (narrow())
        return ofMask(min_, bits_ & ~other.mask(min_));
    Domain rest = *this;
    for (const Interval& interval : other.intervals())
        rest.removeRange(interval.low, interval.high);
    return rest;
}

Domain Domain::mapped(int sign, Wide offset) const {
    if (empty())
        return {};
    if (sign > 0 && narrow() && magnitude(offset + min_) < valueLimit - 64)
        return ofMask(static_cast<Value>(offset + min_), bits_);
    const auto image = [&](const Interval& interval) {
        const Wide low = offset + (sign > 0 ? interval.low : -interval.high);
        const Wide high = offset + (sign > 0 ? interval.high : -interval.low);
        return Interval{std::max(saturate(low), -valueLimit), std::min(saturate(high), valueLimit)};
    };
    if (!hasHoles()) {
        const Interval whole = image({min_, max_});
        return {whole.low, whole.high};
    }
    return ofIntervals(transformed(intervals(), image));
}

} // namespace proofwalk
