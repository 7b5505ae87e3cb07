#include "core/solve/sat/integers.hpp"

namespace proofwalk {

IntId Integers::make(Domain range) {
    integers_.push_back({std::move(range)});
    return static_cast<IntId>(integers_.size()) - 1;
}

IntId Integers::ofLit(Lit lit) {
    const IntId id = make({0, 1});
    integers_[id].bounds[1] = lit;
    return id;
}

IntId Integers::view(IntId base, Wide weight, Wide offset, Domain range) {
    const IntId id = make(std::move(range));
    integers_[id].base = base;
    integers_[id].weight = weight;
    integers_[id].offset = offset;
    return id;
}

Lit Integers::atLeast(IntId id, Wide bound) {
    Integer& integer = integers_[id];
    if (bound <= integer.range.min() || bound > integer.range.max())
        return bound <= integer.range.min() ? trueLit : falseLit;
    if (integer.base) {
        const Wide rest = bound - integer.offset;
        return integer.weight > 0 ? atLeast(*integer.base, ceilDiv(rest, integer.weight))
                                  : atMost(*integer.base, floorDiv(rest, integer.weight));
    }
    const Value value = integer.range.next(static_cast<Value>(bound));
    const auto above = integer.bounds.lower_bound(value);
    if (above != integer.bounds.end() && above->first == value)
        return above->second;
    const Lit lit = integer.binary ? gates_.atLeast(*integer.binary, value) : solver_.newLit();
    if (above != integer.bounds.end())
        solver_.add({-above->second, lit});
    if (above != integer.bounds.begin())
        solver_.add({-lit, std::prev(above)->second});
    integer.bounds.emplace_hint(above, value, lit);
    return lit;
}

Lit Integers::equals(IntId id, Wide value) {
    Integer& integer = integers_[id];
    const Value number = saturate(value);
    if (!integer.range.contains(number))
        return falseLit;
    if (integer.base) {
        const Wide rest = value - integer.offset;
        return rest % integer.weight == 0 ? equals(*integer.base, rest / integer.weight) : falseLit;
    }
    Lit& lit = integer.equalities[number];
    if (lit == 0) {
        const Lit from = atLeast(id, number);
        lit = gates_.both(from, atMost(id, number));
    }
    return lit;
}

Lit Integers::within(IntId id, Value low, Value high) {
    if (low == high)
        return equals(id, low);
    const Lit from = atLeast(id, low);
    return gates_.both(from, atMost(id, high));
}

void Integers::addBits(Integer& integer) {
    const Domain& range = integer.range;
    Binary binary{range.min(), {}};
    while ((range.max() - range.min()) >> binary.bits.size() != 0)
        binary.bits.push_back(solver_.newLit());
    solver_.add({-gates_.atLeast(binary, Wide{range.max()} + 1)});
    const std::vector<Interval> parts = range.intervals();
    for (std::size_t i = 1; i < parts.size(); ++i)
        solver_.add({-gates_.atLeast(binary, parts[i - 1].high + 1), gates_.atLeast(binary, parts[i].low)});
    for (const auto& [value, lit] : integer.bounds) {
        const Lit reached = gates_.atLeast(binary, value);
        solver_.add({-lit, reached});
        solver_.add({lit, -reached});
    }
    integer.binary = std::move(binary);
}

WeightedSum Integers::expand(IntId id) {
    Integer& integer = integers_[id];
    if (integer.base) {
        WeightedSum sum{integer.offset, {}};
        sum.add(expand(*integer.base), integer.weight);
        return sum;
    }
    WeightedSum sum{integer.range.min(), {}};
    if (integer.range.size() <= 3) {
        const std::vector<Value> values = integer.range.values();
        for (std::size_t i = 1; i < values.size(); ++i)
            sum.terms.emplace_back(values[i] - values[i - 1], atLeast(id, values[i]));
        return sum;
    }
    if (!integer.binary)
        addBits(integer);
    for (std::size_t k = 0; k < integer.binary->bits.size(); ++k)
        sum.terms.emplace_back(Wide{1} << k, integer.binary->bits[k]);
    return sum;
}

Value Integers::valueOf(IntId id) const {
    const Integer& integer = integers_[id];
    Value value = integer.range.min();
    if (integer.binary) {
        for (std::size_t k = 0; k < integer.binary->bits.size(); ++k)
            value += solver_.isTrue(integer.binary->bits[k]) ? Value{1} << k : 0;
        return value;
    }
    for (const auto& [bound, lit] : integer.bounds) {
        if (!solver_.isTrue(lit))
            break;
        value = bound;
    }
    return value;
}

std::vector<std::pair<Lit, Atom>> Integers::meanings(IntId id, VarId var) const {
    std::vector<std::pair<Lit, Atom>> found;
    for (const auto& [value, lit] : integers_[id].bounds)
        found.emplace_back(lit, Atom{var, Relation::AtLeast, value});
    for (const auto& [value, lit] : integers_[id].equalities)
        found.emplace_back(lit, Atom{var, Relation::Equal, value});
    return found;
}

} // namespace proofwalk
