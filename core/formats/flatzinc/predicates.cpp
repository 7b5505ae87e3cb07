#include "core/formats/flatzinc/predicates.hpp"

#include "core/base/sorted.hpp"
#include "core/model/validate.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

namespace proofwalk::flatzinc {
namespace {

Interval rangeOf(const Call& call, const Expr& leaf) {
    return *boundsOf(leaf, call.variables);
}

/// FlatZinc counts positions from 1, and our operators from 0.
Expr fromZero(const Expr& positions, Value first = 1) {
    if (positions.op != Op::List)
        return plus(positions, -first);
    return Expr::list(
        transformed(positions.args, [&](const Expr& position) { return plus(position, -first); }));
}

Expr direct(const Call& call) {
    return Expr::call(call.op, call.args);
}

Expr comparison(const Call& call) {
    const Expr& left = call.args[0];
    const Expr& right = call.args[1];
    if (left.isConstant() && right.isVariable())
        return linearComparison(call.op, {{-1, right}}, -left.value);
    return direct(call);
}

Expr overArray(const Call& call) {
    const Exprs& items = call.args[0].args;
    return call.op == Op::And ? allOf(items) : call.op == Op::Or ? anyOf(items) : Expr::call(call.op, items);
}

Expr function(const Call& call) {
    return make(Op::Equal, call.args.back(), Expr::call(call.op, {call.args.begin(), call.args.end() - 1}));
}

Expr copy(const Call& call) {
    return make(Op::Equal, call.args[1], call.args[0]);
}

Expr linear(const Call& call) {
    requireEqualLengths(call, 0, 2);
    std::vector<Weighted> terms;
    Wide limit = call.args[2].isConstant() ? call.args[2].value : 0;
    for (std::size_t i = 0; i < call.args[0].args.size(); ++i) {
        const Value weight = call.args[0].args[i].value;
        const Expr& term = call.args[1].args[i];
        const Wide moved = term.isConstant() ? limit - Wide{weight} * term.value : 0;
        // A constant too large to move stays a term, where the check of bounds finds it.
        if (term.isConstant() && magnitude(moved) <= valueLimit)
            limit = moved;
        else
            terms.push_back({weight, term});
    }
    if (call.args[2].isVariable())
        terms.push_back({-1, call.args[2]});
    return linearComparison(call.op, terms, static_cast<Value>(limit));
}

/// FlatZinc gives a negative exponent the value `1 div pow(base, -exponent)`, where ours is undefined.
Expr power(const Call& call) {
    const Expr& exponent = call.args[1];
    if (rangeOf(call, exponent).low >= 0)
        return function(call);
    const auto raisedTo = [&](const Expr& times) {
        return make(Op::Pow, call.args[0], make(Op::Max, times, number(0)));
    };
    return make(Op::Equal, call.args[2],
                make(Op::Div, raisedTo(exponent), raisedTo(make(Op::Subtract, exponent))));
}

Expr extremum(const Call& call) {
    if (call.args[1].args.empty())
        throw BadCall("needs at least one term in its array");
    return make(Op::Equal, call.args[0], Expr::call(call.op, call.args[1].args));
}

Expr element(const Call& call) {
    if (call.args[1].args.empty())
        return number(0);
    return make(Op::Equal, call.args[2], make(Op::Element, call.args[1], fromZero(call.args[0])));
}

Expr clause(const Call& call) {
    Exprs literals = call.args[0].args;
    append(literals, transformed(call.args[1].args, negation));
    return anyOf(std::move(literals));
}

Expr differentExcept(const Call& call) {
    Domain used;
    for (const Expr& term : call.args[0].args) {
        const Interval range = rangeOf(call, term);
        used = used.empty() ? Domain(range.low, range.high)
                            : Domain(std::min(used.min(), range.low), std::max(used.max(), range.high));
    }
    used.intersect(call.args.size() == 1 ? Domain(0, 0) : call.set);
    constexpr std::uint64_t mostExceptions = 1000;
    if (used.size() > mostExceptions)
        throw BadCall("excepts more than " + std::to_string(mostExceptions) + " values");
    return make(Op::AllDifferentExcept, call.args[0], listOf(used));
}

Expr rowsOf(const Exprs& cells, std::ptrdiff_t width) {
    if (width == 0 || std::ssize(cells) % width != 0)
        throw BadCall("has a table of length " + std::to_string(cells.size()) +
                      ", which does not make rows of " + std::to_string(width));
    Exprs rows;
    for (auto row = cells.begin(); row != cells.end(); row += width)
        rows.push_back(Expr::list({row, row + width}));
    return Expr::list(std::move(rows));
}

Expr table(const Call& call) {
    return make(Op::Table, call.args[0], rowsOf(call.args[1].args, std::ssize(call.args[0].args)));
}

Expr listedMoves(const Call& call) {
    return make(Op::Regular, call.args[0], rowsOf(call.args[1].args, 3), Expr::list({call.args[2]}),
                call.args[3]);
}

/// Gecode gives each list of sizes after its places.
Expr rectangles(const Call& call) {
    requireEqualLengths(call, 0, 4);
    return call.op == Op::Diffn ? direct(call)
                                : make(Op::Diffn, call.args[0], call.args[2], call.args[1], call.args[3]);
}

Expr strictDisjunctive(const Call& call) {
    requireEqualLengths(call, 0, 2);
    Exprs parts{make(Op::NoOverlap, call.args[0], call.args[1])};
    for (const Expr& duration : call.args[1].args) {
        if (rangeOf(call, duration).low < 0)
            parts.push_back(make(Op::GreaterEqual, duration, number(0)));
    }
    return allOf(std::move(parts));
}

/// A task that takes no time may fall inside another, as in a cumulative.
Expr disjunctive(const Call& call) {
    requireEqualLengths(call, 0, 2);
    const Exprs& durations = call.args[1].args;
    if (std::ranges::all_of(durations, [&](const Expr& duration) { return rangeOf(call, duration).low > 0; }))
        return strictDisjunctive(call);
    return make(Op::Cumulative, call.args[0], call.args[1], Expr::list(Exprs(durations.size(), number(1))),
                number(1));
}

Expr cumulative(const Call& call) {
    requireEqualLengths(call, 0, 3);
    return call.args[0].args.empty() ? number(1) : direct(call);
}

/// Our own solver library passes on where an array's indices began.
Value firstIndex(const Call& call, std::size_t argument) {
    return argument < call.args.size() ? call.args[argument].value : 1;
}

/// MiniZinc lets no node follow itself, not even a lone one.
Expr circuit(const Call& call) {
    const std::size_t nodes = call.args[0].args.size();
    return nodes < 2 ? number(nodes == 0 ? 1 : 0)
                     : Expr::call(Op::Circuit, fromZero(call.args[0], firstIndex(call, 1)).args);
}

Expr inverse(const Call& call) {
    if (call.args[0].args.size() != call.args[1].args.size())
        return number(0);
    return make(Op::Inverse, fromZero(call.args[0], firstIndex(call, 3)),
                fromZero(call.args[1], firstIndex(call, 2)));
}

Expr offsetCircuit(const Call& call) {
    return circuit({call.variables, call.op, {call.args[1], call.args[0]}});
}

/// Each offset is that of the values of its array, and so of the indices of the other.
Expr offsetInverse(const Call& call) {
    return inverse({call.variables, call.op, {call.args[0], call.args[2], call.args[3], call.args[1]}});
}

/// The value of the first condition that holds. The last one always does.
Expr conditional(const Call& call) {
    requireEqualLengths(call, 0, 2);
    const Exprs& values = call.args[1].args;
    if (values.empty())
        throw BadCall("needs at least one value");
    Expr chosen = values.back();
    for (std::size_t i = values.size() - 1; i-- > 0;)
        chosen = make(Op::If, call.args[0].args[i], values[i], std::move(chosen));
    return make(Op::Equal, call.args[2], std::move(chosen));
}

Expr member(const Call& call) {
    return anyOf(matches(call.args[0], call.args[1]));
}

Expr count(const Call& call) {
    return make(call.op, call.args[2], sumOf(matches(call.args[0], call.args[1])));
}

Expr occurrences(const Call& call) {
    return make(call.op, sumOf(matches(call.args[1], call.args[2])), call.args[0]);
}

Expr opposites(const Call& call) {
    return equivalence(call.args[1], negation(call.args[0]));
}

constexpr auto predicates = std::to_array<Predicate>({
    {"int_*", "ii", comparison},
    {"bool_*", "bb", comparison},
    {"int_lin_*", "CIi", linear},
    {"bool_lin_*", "CBi", linear},
    {"int_plus", "iii", function, Op::Add},
    {"int_minus", "iii", function, Op::Subtract},
    {"int_times", "iii", function, Op::Multiply},
    {"int_div", "iii", function, Op::Div},
    {"int_mod", "iii", function, Op::Mod},
    {"int_min", "iii", function, Op::Min},
    {"int_max", "iii", function, Op::Max},
    {"int_abs", "ii", function, Op::Abs},
    {"int_negate", "ii", function, Op::Subtract},
    {"int_pow", "iii", power, Op::Pow},
    {"int_pow_fixed", "ici", power, Op::Pow},
    {"array_int_minimum", "iI", extremum, Op::Min},
    {"array_int_maximum", "iI", extremum, Op::Max},
    {"array_int_element", "iCi", element},
    {"array_var_int_element", "iIi", element},
    {"array_bool_element", "iBb", element},
    {"array_var_bool_element", "iBb", element},
    {"bool2int", "bi", copy},
    {"bool_not", "bb", opposites},
    {"bool_clause", "BB", clause},
    {"bool_and", "bb", direct, Op::And, true},
    {"bool_or", "bb", direct, Op::Or, true},
    {"bool_xor", "bb", direct, Op::Xor, true},
    {"array_bool_and", "B", overArray, Op::And, true},
    {"array_bool_or", "B", overArray, Op::Or, true},
    {"array_bool_xor", "B", overArray, Op::Xor},
    {"pumpkin_bool_xor", "bb", direct, Op::Xor},
    {"pumpkin_all_different", "I", overArray, Op::AllDifferent},
    {"pumpkin_cumulative", "IIIi", cumulative, Op::Cumulative},
    {"pumpkin_disjunctive_strict", "II", strictDisjunctive},
    {"pumpkin_table_int", "IC", table},
    {"fzn_all_different_int", "I", overArray, Op::AllDifferent},
    {"fzn_alldifferent_except", "Is", differentExcept},
    {"fzn_alldifferent_except_0", "I", differentExcept},
    {"fzn_all_equal_int", "I", overArray, Op::AllEqual},
    {"fzn_increasing_int", "I", overArray, Op::Increasing},
    {"fzn_decreasing_int", "I", overArray, Op::Decreasing},
    {"fzn_strictly_increasing_int", "I", overArray, Op::IncreasingStrict},
    {"fzn_strictly_decreasing_int", "I", overArray, Op::DecreasingStrict},
    {"fzn_lex_less_int", "II", direct, Op::LexLess},
    {"fzn_lex_lesseq_int", "II", direct, Op::LexLessEqual},
    {"fzn_table_int", "IC", table},
    {"fzn_member_int", "Ii", member},
    {"fzn_increasing_bool", "B", overArray, Op::Increasing},
    {"fzn_decreasing_bool", "B", overArray, Op::Decreasing},
    {"fzn_strictly_increasing_bool", "B", overArray, Op::IncreasingStrict},
    {"fzn_strictly_decreasing_bool", "B", overArray, Op::DecreasingStrict},
    {"fzn_lex_less_bool", "BB", direct, Op::LexLess},
    {"fzn_lex_lesseq_bool", "BB", direct, Op::LexLessEqual},
    {"fzn_table_bool", "BC", table},
    {"fzn_member_bool", "Bb", member},
    {"fzn_disjunctive", "II", disjunctive},
    {"fzn_disjunctive_strict", "II", strictDisjunctive},
    {"fzn_cumulative", "IIIi", cumulative, Op::Cumulative},
    {"fzn_circuit", "I", circuit},
    {"fzn_inverse", "II", inverse},
    {"fzn_count_eq", "Iii", count, Op::Equal},
    {"fzn_count_neq", "Iii", count, Op::NotEqual},
    {"fzn_count_leq", "Iii", count, Op::LessEqual},
    {"fzn_count_lt", "Iii", count, Op::Less},
    {"fzn_count_geq", "Iii", count, Op::GreaterEqual},
    {"fzn_count_gt", "Iii", count, Op::Greater},
    {"fzn_at_least_int", "cIc", occurrences, Op::GreaterEqual},
    {"fzn_at_most_int", "cIc", occurrences, Op::LessEqual},
    {"fzn_exactly_int", "cIc", occurrences, Op::Equal},
    {"fzn_diffn", "IIII", rectangles, Op::Diffn},
    {"gecode_nooverlap", "IIII", rectangles},
    {"gecode_circuit", "cI", offsetCircuit},
    {"inverse_offsets", "IcIc", offsetInverse},
    // Those of resources/minizinc.
    {"pw_table_int", "IC", table},
    {"pw_table_bool", "BC", table},
    {"pw_circuit", "Ic", circuit},
    {"pw_inverse", "IIcc", inverse},
    {"pw_regular", "ICcC", listedMoves},
    {"pw_if_int", "BIi", conditional},
});

/// A solver's name, and the one above that takes the same arguments.
constexpr auto otherNames = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"count", "fzn_count_eq"},
    {"cumulatives", "fzn_cumulative"},
    {"array_int_lt", "fzn_lex_less_int"},
    {"array_int_lq", "fzn_lex_lesseq_int"},
    {"array_bool_lt", "fzn_lex_less_bool"},
    {"array_bool_lq", "fzn_lex_lesseq_bool"},
    {"lex_lt_int", "fzn_lex_less_int"},
    {"lex_leq_int", "fzn_lex_lesseq_int"},
    {"lex_lt_bool", "fzn_lex_less_bool"},
    {"lex_leq_bool", "fzn_lex_lesseq_bool"},
    {"gecode_cumulatives", "fzn_cumulative"},
    {"gecode_schedule_unary", "fzn_disjunctive_strict"},
    {"gecode_int_pow", "int_pow_fixed"},
    {"chuffed_cumulative", "fzn_cumulative"},
    {"chuffed_cumulative_vars", "fzn_cumulative"},
    {"chuffed_circuit", "pw_circuit"},
});

using PredicateIndex = std::unordered_map<std::string, Predicate>;

void enter(const Predicate& row, PredicateIndex& index) {
    if (!row.name.ends_with('*')) {
        index.emplace(row.name, row);
        return;
    }
    for (const auto& [suffix, op] : comparisonSuffixes) {
        auto& [name, predicate] =
            *index.emplace(std::string(row.name).replace(row.name.size() - 1, 1, suffix), row).first;
        predicate.name = name;
        predicate.op = op;
    }
}

} // namespace

const Predicate* findPredicate(std::string_view name) {
    static const PredicateIndex byName = [] {
        PredicateIndex index;
        for (const std::span<const Predicate> table :
             {std::span<const Predicate>(predicates), setPredicates(), countingGlobals(), setGlobals(),
              graphGlobals()}) {
            for (const Predicate& predicate : table)
                enter(predicate, index);
        }
        for (const auto& [other, known] : otherNames)
            index.emplace(other, index.at(std::string(known)));
        return index;
    }();
    if (const auto found = byName.find(std::string(name)); found != byName.end())
        return &found->second;
    // Solvers put their own prefix in place of the standard one, or none. Their circuits and inverses take
    // offsets, so they are not among these.
    for (const std::string_view prefix : {"gecode_", "chuffed_", ""}) {
        const auto found = name.starts_with(prefix)
                               ? byName.find("fzn_" + std::string(name.substr(prefix.size())))
                               : byName.end();
        if (found != byName.end() && !name.ends_with("circuit") && !name.ends_with("inverse"))
            return &found->second;
    }
    return nullptr;
}

void requireEqualLengths(const Call& call, std::size_t first, std::size_t end) {
    for (std::size_t i = first + 1; i < end; ++i) {
        if (call.args[i].args.size() != call.args[first].args.size())
            throw BadCall("has arrays of different lengths, " + std::to_string(call.args[first].args.size()) +
                          " and " + std::to_string(call.args[i].args.size()));
    }
}

void requirePairs(std::size_t some, std::size_t others) {
    constexpr Wide mostPairs = 4'000'000;
    if (Wide{some} * others > mostPairs)
        throw BadCall("is too large to be written out: it has more than 4 million pairs of terms");
}

Exprs matches(const Expr& array, const Expr& value) {
    return transformed(array.args, [&](const Expr& item) { return make(Op::Equal, item, value); });
}

Expr comesFirst(const Exprs& earlier, const Exprs& later) {
    requirePairs(earlier.size(), later.size());
    Exprs parts;
    for (std::size_t i = 0; i < later.size(); ++i)
        parts.push_back(implication(
            later[i], anyOf({earlier.begin(), earlier.begin() + static_cast<std::ptrdiff_t>(i)})));
    return allOf(std::move(parts));
}

} // namespace proofwalk::flatzinc
