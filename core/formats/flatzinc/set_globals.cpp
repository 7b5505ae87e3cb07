#include "core/base/sorted.hpp"
#include "core/formats/flatzinc/predicates.hpp"
#include "core/model/builtins.hpp"

#include <array>

namespace proofwalk::flatzinc {
namespace {

using Sets = std::vector<SetTerm>;

Exprs holders(const Sets& sets, Value value) {
    return transformed(sets, [&](const SetTerm& set) { return set.has(value); });
}

/// Adds that the set holds nothing but the `count` indices from `first` on.
void confine(const SetTerm& set, Value first, std::size_t count, Exprs& parts) {
    for (const Value value : valuesIn({&set, 1})) {
        if (value < first || value - first >= static_cast<Value>(count))
            parts.push_back(negation(set.has(value)));
    }
}

Expr disjoint(const Call& call) {
    Exprs parts;
    for (const Value value : valuesIn(call.sets[0]))
        parts.push_back(anyOf({negation(call.sets[0][0].has(value)), negation(call.sets[1][0].has(value))}));
    return allOf(std::move(parts));
}

Expr partition(const Call& call) {
    Sets all = call.sets[0];
    all.push_back(call.sets[1][0]);
    const std::vector<Value> values = valuesIn(all);
    requirePairs(values.size(), all.size());
    return allOf(transformed(values, [&](Value value) {
        return make(Op::Equal, sumOf(holders(call.sets[0], value)), all.back().has(value));
    }));
}

Expr channel(const Call& call) {
    const Exprs& terms = call.args[0].args;
    const Sets& sets = call.sets[2];
    requirePairs(terms.size(), sets.size());
    const Value firstTerm = call.args[1].value;
    const Value firstSet = call.args[3].value;
    Exprs parts = areMembers(call, terms, {Domain(firstSet, firstSet + std::ssize(sets) - 1)});
    for (Value k = 0; k < std::ssize(sets); ++k) {
        confine(sets[k], firstTerm, terms.size(), parts);
        for (Value i = 0; i < std::ssize(terms); ++i)
            parts.push_back(
                sameTruth(sets[k].has(firstTerm + i), make(Op::Equal, terms[i], number(firstSet + k))));
    }
    return allOf(std::move(parts));
}

Expr inverseSets(const Call& call) {
    const Sets& forth = call.sets[0];
    const Sets& back = call.sets[1];
    requirePairs(forth.size(), back.size());
    const Value firstForth = call.args[2].value;
    const Value firstBack = call.args[3].value;
    Exprs parts;
    for (const SetTerm& set : back)
        confine(set, firstForth, forth.size(), parts);
    for (Value i = 0; i < std::ssize(forth); ++i) {
        confine(forth[i], firstBack, back.size(), parts);
        for (Value k = 0; k < std::ssize(back); ++k)
            parts.push_back(sameTruth(forth[i].has(firstBack + k), back[k].has(firstForth + i)));
    }
    return allOf(std::move(parts));
}

Expr booleans(const Call& call) {
    const Exprs& flags = call.args[1].args;
    Exprs parts;
    confine(call.sets[0][0], call.args[2].value, flags.size(), parts);
    for (Value i = 0; i < std::ssize(flags); ++i)
        parts.push_back(sameTruth(call.sets[0][0].has(call.args[2].value + i), flags[i]));
    return allOf(std::move(parts));
}

/// The second set has the values of the terms whose indices the first has.
Expr image(const Call& call) {
    const Exprs& terms = call.args[0].args;
    const Value first = call.args[1].value;
    const SetTerm& indices = call.sets[2][0];
    const SetTerm& result = call.sets[3][0];
    requirePairs(terms.size(), result.universe.size());
    Exprs parts;
    confine(indices, first, terms.size(), parts);
    for (Value i = 0; i < std::ssize(terms); ++i)
        parts.push_back(implication(indices.has(first + i), isMember(call, terms[i], result)));
    for (const Value value : valuesIn({&result, 1})) {
        Exprs sources = matches(call.args[0], number(value));
        for (Value i = 0; i < std::ssize(terms); ++i)
            sources[i] = allOf({indices.has(first + i), std::move(sources[i])});
        parts.push_back(implication(result.has(value), anyOf(std::move(sources))));
    }
    return allOf(std::move(parts));
}

/// The union of the sets that the first one picks. With `Op::Add` they must not overlap.
Expr pickedUnion(const Call& call) {
    const SetTerm& picked = call.sets[0][0];
    Sets all = call.sets[1];
    all.push_back(call.sets[2][0]);
    const std::vector<Value> values = valuesIn(all);
    requirePairs(values.size(), all.size());
    Exprs parts;
    confine(picked, 1, call.sets[1].size(), parts);
    for (const Value value : values) {
        Exprs sources = holders(call.sets[1], value);
        for (Value i = 0; i < std::ssize(sources); ++i)
            sources[i] = allOf({picked.has(i + 1), std::move(sources[i])});
        parts.push_back(call.op == Op::Add ? make(Op::Equal, all.back().has(value), sumOf(std::move(sources)))
                                           : sameTruth(all.back().has(value), anyOf(std::move(sources))));
    }
    return allOf(std::move(parts));
}

Expr weight(const Call& call) {
    requireEqualLengths(call, 0, 2);
    const SetTerm& set = call.sets[2][0];
    std::vector<Weighted> terms;
    for (std::size_t i = 0; i < call.args[0].args.size(); ++i)
        terms.push_back({call.args[1].args[i].value, set.has(call.args[0].args[i].value)});
    const Domain weighed = proofwalk::valuesIn(call.args[0]);
    // Gecode's meaning is then not the standard library's.
    if (weighed.size() < terms.size())
        throw BadCall("has two weights for one value");
    Exprs parts{make(Op::Equal, call.args[3], linearSum(terms, 0))};
    const SetTerm others{set.universe.without(weighed)};
    for (const Value value : valuesIn({&others, 1}))
        parts.push_back(negation(set.has(value)));
    return allOf(std::move(parts));
}

/// A set that has both values or neither tells nothing.
Expr precedesInSets(const Call& call) {
    Exprs earlier = holders(call.sets[0], call.args[1].value);
    Exprs later = holders(call.sets[0], call.args[2].value);
    for (std::size_t i = 0; i < earlier.size(); ++i) {
        const Expr both = earlier[i];
        earlier[i] = allOf({both, negation(later[i])});
        later[i] = allOf({later[i], negation(both)});
    }
    return comesFirst(earlier, later);
}

constexpr auto setGlobalRows = std::to_array<Predicate>({
    {"fzn_disjoint", "vv", disjoint},
    {"array_set_partition", "Vs", partition},
    {"gecode_int_set_channel", "IcVc", channel},
    {"gecode_inverse_set", "VVcc", inverseSets},
    {"gecode_link_set_to_booleans", "vBc", booleans},
    {"gecode_range", "Icvv", image},
    {"gecode_array_set_element_union", "vVv", pickedUnion, Op::Or},
    {"gecode_array_set_element_partition", "vVv", pickedUnion, Op::Add},
    {"gecode_set_weights", "CCvi", weight},
    {"gecode_precede_set", "Vcc", precedesInSets},
});

} // namespace

std::span<const Predicate> setGlobals() {
    return setGlobalRows;
}

} // namespace proofwalk::flatzinc
