#include "core/base/sorted.hpp"
#include "core/formats/flatzinc/predicates.hpp"
#include "core/model/validate.hpp"

#include <algorithm>
#include <array>

namespace proofwalk::flatzinc {
namespace {

std::vector<Value> valuesOf(const Call& call) {
    std::vector<SetTerm> all;
    for (const std::vector<SetTerm>& sets : call.sets)
        all.insert(all.end(), sets.begin(), sets.end());
    return valuesIn(all);
}

Expr contains(const Call& call) {
    return isMember(call, call.args[0], call.sets[1][0]);
}

Expr cardinality(const Call& call) {
    const SetTerm& set = call.sets[0][0];
    if (set.variable == nullptr)
        return make(Op::Equal, call.args[1],
                    number(static_cast<Value>(std::min<std::uint64_t>(set.universe.size(), valueLimit))));
    return make(Op::Equal, call.args[1],
                sumOf(transformed(set.variable->universe, [&](Value value) { return set.has(value); })));
}

Expr equal(const Call& call) {
    return allOf(transformed(valuesOf(call), [&](Value value) {
        return sameTruth(call.sets[0][0].has(value), call.sets[1][0].has(value));
    }));
}

Expr unequal(const Call& call) {
    return negation(equal(call));
}

Expr subset(const Call& call) {
    const bool reversed = call.op == Op::GreaterEqual;
    const SetTerm& inner = call.sets[reversed ? 1 : 0][0];
    const SetTerm& outer = call.sets[reversed ? 0 : 1][0];
    if (inner.variable == nullptr && !inner.universe.subsetOf(outer.universe))
        return number(0);
    return allOf(transformed(valuesIn({&inner, 1}),
                             [&](Value value) { return implication(inner.has(value), outer.has(value)); }));
}

/// Sets are ordered as their sorted lists are. At the first value that only one has, that one is the lesser
/// unless the other has ended, so each value gets a digit: 0 past the end, 1 for a member, 2 for a gap.
Expr ordered(const Call& call) {
    const std::vector<Value> values = valuesOf(call);
    requirePairs(values.size(), values.size());
    const auto digits = [&](const SetTerm& set) {
        const Exprs members = transformed(values, [&](Value value) { return set.has(value); });
        Exprs list;
        for (auto member = members.begin(); member != members.end(); ++member)
            list.push_back(make(Op::If, *member, number(1),
                                make(Op::Multiply, number(2), anyOf({member + 1, members.end()}))));
        return Expr::list(std::move(list));
    };
    return make(call.op, digits(call.sets[0][0]), digits(call.sets[1][0]));
}

Expr operation(const Call& call) {
    return allOf(transformed(valuesOf(call), [&](Value value) {
        Expr a = call.sets[0][0].has(value);
        Expr b = call.sets[1][0].has(value);
        return sameTruth(call.sets[2][0].has(value), call.op == Op::Or    ? anyOf({a, b})
                                                     : call.op == Op::And ? allOf({a, b})
                                                     : call.op == Op::Xor ? negation(sameTruth(a, b))
                                                                          : allOf({a, negation(b)}));
    }));
}

Expr lookUpSet(const Call& call) {
    const Expr& index = call.args[0];
    const std::vector<SetTerm>& sets = call.sets[1];
    const Interval bounds = *boundsOf(index, call.variables);
    const std::vector<Value> values = valuesOf(call);
    requirePairs(values.size(), sets.size());
    Exprs parts = transformed(values, [&](Value value) {
        std::vector<Value> surely;
        Exprs options;
        for (Value i = 1; i <= std::ssize(sets); ++i) {
            if (Expr member = sets[i - 1].has(value); member.isVariable())
                options.push_back(allOf({make(Op::Equal, index, number(i)), std::move(member)}));
            else if (member.value != 0)
                surely.push_back(i);
        }
        options.push_back(membership(index, bounds, Domain::ofValues(surely)));
        return sameTruth(call.sets[2][0].has(value), anyOf(std::move(options)));
    });
    parts.push_back(membership(index, bounds, Domain(1, std::ssize(sets))));
    return allOf(std::move(parts));
}

constexpr auto setRows = std::to_array<Predicate>({
    {"set_in", "iv", contains},
    {"set_card", "vi", cardinality},
    {"set_eq", "vv", equal},
    {"set_ne", "vv", unequal},
    {"set_subset", "vv", subset, Op::LessEqual},
    {"set_superset", "vv", subset, Op::GreaterEqual},
    {"set_le", "vv", ordered, Op::LexLessEqual},
    {"set_lt", "vv", ordered, Op::LexLess},
    {"set_union", "vvv", operation, Op::Or},
    {"set_intersect", "vvv", operation, Op::And},
    {"set_symdiff", "vvv", operation, Op::Xor},
    {"set_diff", "vvv", operation, Op::Subtract},
    {"array_set_element", "iSv", lookUpSet},
    {"array_var_set_element", "iVv", lookUpSet},
});

} // namespace

Expr SetTerm::has(Value value) const {
    if (variable == nullptr || !universe.contains(value))
        return number(universe.contains(value) ? 1 : 0);
    const std::vector<Value>& values = variable->universe;
    return Expr::variable(variable->first +
                          static_cast<VarId>(std::ranges::lower_bound(values, value) - values.begin()));
}

std::span<const Predicate> setPredicates() {
    return setRows;
}

std::vector<Value> valuesIn(std::span<const SetTerm> sets) {
    constexpr std::uint64_t mostValues = 1'000'000;
    Domain all;
    for (const SetTerm& set : sets)
        all = all.unitedWith(set.universe);
    if (all.size() > mostValues)
        throw BadCall("is about sets of more than a million values");
    return all.values();
}

Expr isMember(const Call& call, const Expr& term, const SetTerm& set) {
    if (term.isConstant())
        return set.has(term.value);
    const Domain& domain = call.variables[term.var()].domain;
    if (set.variable == nullptr)
        return membership(term, {domain.min(), domain.max()}, set.universe);
    Domain shared = set.universe;
    shared.intersect(domain);
    return anyOf(transformed(shared.values(), [&](Value value) {
        return allOf({make(Op::Equal, term, number(value)), set.has(value)});
    }));
}

Exprs areMembers(const Call& call, const Exprs& terms, const SetTerm& set) {
    return transformed(terms, [&](const Expr& term) { return isMember(call, term, set); });
}

Expr sameTruth(Expr left, Expr right) {
    if (right.isConstant())
        std::swap(left, right);
    return equivalence(std::move(left), std::move(right));
}

} // namespace proofwalk::flatzinc
