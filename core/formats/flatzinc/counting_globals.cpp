#include "core/base/sorted.hpp"
#include "core/formats/flatzinc/predicates.hpp"
#include "core/model/builtins.hpp"

#include <algorithm>
#include <array>

namespace proofwalk::flatzinc {
namespace {

Expr booleanSum(const Call& call) {
    return make(call.op, sumOf(call.args[0].args), call.args[1]);
}

Expr among(const Call& call) {
    return make(Op::Equal, call.args[0], sumOf(areMembers(call, call.args[1].args, call.sets[2][0])));
}

/// With three arguments the counts are given, and with four their least and greatest values. `Op::In` closes
/// it.
Expr cardinalities(const Call& call) {
    const Exprs& cover = call.args[1].args;
    requireEqualLengths(call, 1, call.args.size());
    requirePairs(cover.size(), call.args[0].args.size());
    Exprs parts;
    for (std::size_t i = 0; i < cover.size(); ++i) {
        const Expr count = sumOf(matches(call.args[0], cover[i]));
        const bool exact = call.args.size() == 3;
        parts.push_back(make(exact ? Op::Equal : Op::GreaterEqual, count, call.args[2].args[i]));
        if (!exact)
            parts.push_back(make(Op::LessEqual, count, call.args[3].args[i]));
    }
    if (call.op == Op::In)
        append(parts, areMembers(call, call.args[0].args, {proofwalk::valuesIn(call.args[1])}));
    return allOf(std::move(parts));
}

/// Counts the terms that differ from all before them.
Expr distinctValues(const Call& call) {
    const Exprs& terms = call.args[1].args;
    requirePairs(terms.size(), terms.size());
    Exprs firsts;
    for (auto term = terms.begin(); term != terms.end(); ++term)
        firsts.push_back(negation(anyOf(matches(Expr::list({terms.begin(), term}), *term))));
    return make(Op::Equal, call.args[0], sumOf(std::move(firsts)));
}

Expr sorted(const Call& call) {
    requireEqualLengths(call, 0, 2);
    requirePairs(call.args[0].args.size(), call.args[0].args.size());
    Exprs parts{Expr::call(Op::Increasing, call.args[1].args)};
    for (const Expr& term : call.args[0].args)
        parts.push_back(
            make(Op::Equal, sumOf(matches(call.args[0], term)), sumOf(matches(call.args[1], term))));
    return allOf(std::move(parts));
}

/// The first position of the extreme value.
Expr extremePosition(const Call& call) {
    const Exprs& terms = call.args[0].args;
    if (terms.empty())
        return number(0);
    requirePairs(terms.size(), terms.size());
    const Expr position = plus(call.args[2], -call.args[1].value);
    const Expr extreme = Expr::call(call.op, terms);
    Exprs parts{make(Op::Equal, make(Op::Element, call.args[0], position), extreme)};
    for (std::size_t i = 0; i + 1 < terms.size(); ++i)
        parts.push_back(anyOf({make(Op::LessEqual, position, number(static_cast<Value>(i))),
                               make(Op::NotEqual, terms[i], extreme)}));
    return allOf(std::move(parts));
}

Expr shiftedElement(const Call& call) {
    if (call.args[2].args.empty())
        return number(0);
    return make(Op::Equal, call.args[3],
                make(Op::Element, call.args[2], plus(call.args[0], -call.args[1].value)));
}

Expr matrixElement(const Call& call) {
    const Domain& rows = call.sets[3][0].universe;
    const Domain& columns = call.sets[4][0].universe;
    if (rows.hasHoles() || columns.hasHoles() ||
        Wide{rows.size()} * columns.size() != call.args[2].args.size())
        throw BadCall("has index sets that do not fit its array");
    if (call.args[2].args.empty())
        return number(0);
    const Expr offset =
        make(Op::Add,
             make(Op::Multiply, number(static_cast<Value>(columns.size())), plus(call.args[0], -rows.min())),
             plus(call.args[1], -columns.min()));
    return allOf({isMember(call, call.args[0], call.sets[3][0]),
                  isMember(call, call.args[1], call.sets[4][0]),
                  make(Op::Equal, call.args[5], make(Op::Element, call.args[2], offset))});
}

Expr binLoads(const Call& call) {
    requireEqualLengths(call, 1, 3);
    const Exprs& loads = call.args[0].args;
    const Exprs& bins = call.args[1].args;
    requirePairs(loads.size(), bins.size());
    const Value first = call.args[3].value;
    Exprs parts;
    for (Value bin = 0; bin < std::ssize(loads); ++bin) {
        std::vector<Weighted> items;
        for (std::size_t i = 0; i < bins.size(); ++i)
            items.push_back({call.args[2].args[i].value, make(Op::Equal, bins[i], number(first + bin))});
        parts.push_back(make(Op::Equal, loads[bin], linearSum(items, 0)));
    }
    append(parts, areMembers(call, bins, {Domain(first, first + std::ssize(loads) - 1)}));
    return allOf(std::move(parts));
}

Expr precedes(const Call& call, std::size_t array, std::size_t first) {
    return comesFirst(matches(call.args[array], call.args[first]),
                      matches(call.args[array], call.args[first + 1]));
}

/// No term exceeds the greatest before it, or 0, by more than 1.
Expr precedenceChain(const Call& call) {
    requirePairs(call.args[0].args.size(), call.args[0].args.size());
    Exprs parts;
    Exprs before{number(0)};
    for (const Expr& term : call.args[0].args) {
        parts.push_back(make(Op::LessEqual, term, plus(Expr::call(Op::Max, before), 1)));
        before.push_back(term);
    }
    return allOf(std::move(parts));
}

Expr endsBefore(const Expr& starts, const Expr& sizes, std::size_t i, std::size_t k) {
    return make(Op::LessEqual, make(Op::Add, starts.args[i], sizes.args[i]), starts.args[k]);
}

Expr optionalUnary(const Call& call) {
    requireEqualLengths(call, 0, 3);
    const Exprs& a = call.args;
    const std::size_t tasks = a[0].args.size();
    requirePairs(tasks, tasks);
    Exprs parts;
    for (std::size_t i = 0; i < tasks; ++i) {
        for (std::size_t k = i + 1; k < tasks; ++k)
            parts.push_back(anyOf({negation(a[2].args[i]), negation(a[2].args[k]),
                                   endsBefore(a[0], a[1], i, k), endsBefore(a[0], a[1], k, i)}));
    }
    return allOf(std::move(parts));
}

Expr optionalCumulative(const Call& call) {
    requireEqualLengths(call, 0, 4);
    Exprs demands;
    for (std::size_t i = 0; i < call.args[0].args.size(); ++i)
        demands.push_back(make(Op::Multiply, call.args[2].args[i], call.args[3].args[i]));
    return demands.empty() ? number(1)
                           : make(Op::Cumulative, call.args[0], call.args[1], Expr::list(std::move(demands)),
                                  call.args[4]);
}

/// Wherever a task runs on a machine, the load there is at most its bound, or at least that. The load changes
/// only where a task starts or ends.
Expr machineLoads(const Call& call) {
    requireEqualLengths(call, 0, 4);
    const Exprs& a = call.args;
    const std::size_t tasks = a[0].args.size();
    requirePairs(2 * tasks * a[4].args.size(), tasks);
    const auto end = [&](std::size_t i) { return make(Op::Add, a[0].args[i], a[1].args[i]); };
    Exprs parts;
    for (Value machine = 0; machine < std::ssize(a[4].args); ++machine) {
        for (std::size_t event = 0; event < 2 * tasks; ++event) {
            const Expr time = event < tasks ? a[0].args[event] : end(event - tasks);
            Exprs running;
            Exprs load;
            for (std::size_t i = 0; i < tasks; ++i) {
                running.push_back(
                    allOf({make(Op::Equal, a[3].args[i], number(machine)),
                           make(Op::LessEqual, a[0].args[i], time), make(Op::Less, time, end(i))}));
                load.push_back(make(Op::Multiply, a[2].args[i], running.back()));
            }
            parts.push_back(implication(anyOf(std::move(running)),
                                        make(a[5].value != 0 ? Op::LessEqual : Op::GreaterEqual,
                                             sumOf(std::move(load)), a[4].args[machine])));
        }
    }
    append(parts, areMembers(call, a[3].args, {Domain(0, std::ssize(a[4].args) - 1)}));
    return allOf(std::move(parts));
}

/// In each window of the given length, the number of terms in the set, or equal to the value, is in a range.
Expr windowCounts(const Call& call) {
    const Exprs& terms = call.args[0].args;
    const Value length = call.args[2].value;
    if (length < 1)
        throw BadCall("needs windows of at least one term");
    requirePairs(terms.size(), std::min<std::size_t>(length, terms.size()));
    const SetTerm wanted =
        call.sets[1].empty() ? SetTerm{Domain(call.args[1].value, call.args[1].value)} : call.sets[1][0];
    Exprs parts;
    for (Value first = 0; first + length <= std::ssize(terms); ++first) {
        const Expr count =
            sumOf(areMembers(call, {terms.begin() + first, terms.begin() + first + length}, wanted));
        parts.push_back(make(Op::GreaterEqual, count, call.args[3]));
        parts.push_back(make(Op::LessEqual, count, call.args[4]));
    }
    return allOf(std::move(parts));
}

constexpr auto countingRows = std::to_array<Predicate>({
    {"bool_sum_*", "Bi", booleanSum},
    {"fzn_among", "iIs", among},
    {"fzn_global_cardinality", "ICI", cardinalities},
    {"fzn_global_cardinality_closed", "ICI", cardinalities, Op::In},
    {"fzn_global_cardinality_low_up", "ICCC", cardinalities},
    {"fzn_global_cardinality_low_up_closed", "ICCC", cardinalities, Op::In},
    {"fzn_nvalue", "iI", distinctValues},
    {"fzn_sort", "II", sorted},
    {"gecode_maximum_arg_int_offset", "Ici", extremePosition, Op::Max},
    {"gecode_maximum_arg_bool_offset", "Bci", extremePosition, Op::Max},
    {"gecode_minimum_arg_int_offset", "Ici", extremePosition, Op::Min},
    {"gecode_minimum_arg_bool_offset", "Bci", extremePosition, Op::Min},
    {"chuffed_maximum_arg_bool", "Bci", extremePosition, Op::Max},
    {"gecode_int_element", "icIi", shiftedElement},
    {"gecode_bool_element", "icBb", shiftedElement},
    {"gecode_int_element2d", "iiIssi", matrixElement},
    {"gecode_bool_element2d", "iiBssb", matrixElement},
    {"gecode_bin_packing_load", "IICc", binLoads},
    {"gecode_precede", "Icc", [](const Call& call) { return precedes(call, 0, 1); }},
    {"chuffed_value_precede", "ccI", [](const Call& call) { return precedes(call, 2, 0); }},
    {"chuffed_seq_precede", "I", precedenceChain},
    {"gecode_schedule_unary_optional", "ICB", optionalUnary},
    {"gecode_schedule_cumulative_optional", "ICCBc", optionalCumulative},
    {"gecode_cumulatives/6", "IIIICc", machineLoads},
    {"gecode_among_seq_int", "Isccc", windowCounts},
    {"gecode_among_seq_bool", "Bcccc", windowCounts},
});

} // namespace

std::span<const Predicate> countingGlobals() {
    return countingRows;
}

} // namespace proofwalk::flatzinc
