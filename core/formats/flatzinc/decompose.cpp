#include "core/formats/flatzinc/decompose.hpp"

#include "core/formats/flatzinc/builder.hpp"
#include "core/model/operators.hpp"

#include <algorithm>

namespace proofwalk::flatzinc {
namespace {

Expr number(Value value) {
    return Expr::constant(value);
}

void limitPairs(const Exprs& terms) {
    constexpr std::size_t mostTerms = 1000;
    if (terms.size() > mostTerms)
        throw Unwritable("would have to be written for each pair of its " + std::to_string(terms.size()) +
                         " terms, and the limit is " + std::to_string(mostTerms) + " terms");
}

template <class Relate>
Expr everyPair(const Exprs& terms, Relate relate) {
    limitPairs(terms);
    Exprs parts;
    for (std::size_t i = 0; i < terms.size(); ++i) {
        for (std::size_t j = i + 1; j < terms.size(); ++j)
            parts.push_back(relate(i, j));
    }
    return allOf(std::move(parts));
}

/// Pumpkin folds `set_in` into the domain and never cites it, so the gaps are ruled out one by one.
Expr oneOf(const Expr& term, const Exprs& listed) {
    std::vector<Value> values;
    for (const Expr& value : listed)
        values.push_back(value.value);
    const Domain allowed = Domain::ofValues(values);
    if (allowed.empty() || allowed.fixed())
        return allowed.empty() ? number(0) : make(Op::Equal, term, number(allowed.min()));
    Exprs parts{make(Op::GreaterEqual, term, number(allowed.min())),
                make(Op::LessEqual, term, number(allowed.max()))};
    constexpr Value widestListedGap = 16;
    for (const Interval& gap : Domain(allowed.min(), allowed.max()).without(allowed).intervals()) {
        if (gap.high - gap.low >= widestListedGap) {
            parts.push_back(
                anyOf({make(Op::Less, term, number(gap.low)), make(Op::Greater, term, number(gap.high))}));
            continue;
        }
        for (Value value = gap.low; value <= gap.high; ++value)
            parts.push_back(make(Op::NotEqual, term, number(value)));
    }
    return allOf(std::move(parts));
}

Expr chain(Op link, const Exprs& terms) {
    Exprs parts;
    for (std::size_t i = 1; i < terms.size(); ++i)
        parts.push_back(make(link, terms[i - 1], terms[i]));
    return allOf(std::move(parts));
}

Expr differentExcept(const Exprs& terms, const Exprs& values, const Share& share) {
    Exprs excepted;
    for (const Expr& term : terms)
        excepted.push_back(share(oneOf(term, values)));
    return everyPair(terms, [&](std::size_t i, std::size_t j) {
        return anyOf({make(Op::NotEqual, terms[i], terms[j]), excepted[i]});
    });
}

/// Pumpkin's own table has unnamed variables, which its proofs leave out.
Expr table(const Exprs& terms, const Exprs& rows) {
    Exprs options;
    for (const Expr& row : rows) {
        Exprs cells;
        for (std::size_t i = 0; i < terms.size(); ++i)
            cells.push_back(make(Op::Equal, terms[i], row.args[i]));
        options.push_back(allOf(std::move(cells)));
    }
    return anyOf(std::move(options));
}

Expr noOverlap(const Exprs& starts, const Exprs& durations) {
    const auto before = [&](std::size_t i, std::size_t j) {
        return make(Op::LessEqual, make(Op::Add, starts[i], durations[i]), starts[j]);
    };
    return everyPair(starts, [&](std::size_t i, std::size_t j) {
        return anyOf({before(i, j), before(j, i)});
    });
}

/// The load only rises where a task starts.
Expr cumulative(const Exprs& args) {
    const Exprs& starts = args[0].args;
    limitPairs(starts);
    const auto end = [&](std::size_t i) { return make(Op::Add, starts[i], args[1].args[i]); };
    Exprs parts{make(Op::GreaterEqual, args[3], number(0))};
    for (std::size_t i = 0; i < starts.size(); ++i) {
        parts.push_back(make(Op::GreaterEqual, args[1].args[i], number(0)));
        parts.push_back(make(Op::GreaterEqual, args[2].args[i], number(0)));
        if (args.size() == 5)
            parts.push_back(make(Op::Equal, end(i), args[4].args[i]));
        Exprs loads;
        for (std::size_t j = 0; j < starts.size(); ++j) {
            Expr running =
                allOf({make(Op::LessEqual, starts[j], starts[i]), make(Op::Less, starts[i], end(j))});
            loads.push_back(make(Op::Multiply, args[2].args[j], std::move(running)));
        }
        parts.push_back(make(Op::LessEqual, sumOf(std::move(loads)), args[3]));
    }
    return allOf(std::move(parts));
}

/// The walk from node 0 first returns after as many hops as there are nodes.
Expr circuit(const Exprs& successors, const Share& share) {
    limitPairs(successors);
    Exprs parts{Expr::call(Op::AllDifferent, successors)};
    Expr node = successors[0];
    for (std::size_t hops = 1; hops < successors.size(); ++hops) {
        parts.push_back(make(Op::NotEqual, node, number(0)));
        node = share(make(Op::Element, Expr::list(successors), node));
    }
    parts.push_back(make(Op::Equal, node, number(0)));
    return allOf(std::move(parts));
}

Expr inverse(const Exprs& forward, const Exprs& back) {
    if (forward.size() != back.size())
        return number(0);
    limitPairs(forward);
    const Value count = std::ssize(forward);
    Exprs parts;
    for (Value i = 0; i < count; ++i) {
        for (const Expr* term : {&forward[i], &back[i]}) {
            parts.push_back(make(Op::GreaterEqual, *term, number(0)));
            parts.push_back(make(Op::Less, *term, number(count)));
        }
        for (Value j = 0; j < count; ++j) {
            const Expr there = make(Op::Equal, forward[i], number(j));
            const Expr here = make(Op::Equal, back[j], number(i));
            parts.push_back(make(Op::Implies, there, here));
            parts.push_back(make(Op::Implies, here, there));
        }
    }
    return allOf(std::move(parts));
}

Expr lexicographic(const Exprs& a, const Exprs& b, bool strict, const Share& share) {
    Expr rest = number(a.size() < b.size() || (!strict && a.size() == b.size()) ? 1 : 0);
    for (std::size_t i = std::min(a.size(), b.size()); i-- > 0;)
        rest = allOf({make(Op::LessEqual, a[i], b[i]), anyOf({make(Op::Less, a[i], b[i]), share(rest)})});
    return rest;
}

} // namespace

Expr decompose(const Expr& global, const Share& share) {
    const Exprs& args = global.args;
    switch (global.op) {
    case Op::In:
        return oneOf(args[0], args[1].args);
    case Op::AllDifferent:
        return everyPair(args,
                         [&](std::size_t i, std::size_t j) { return make(Op::NotEqual, args[i], args[j]); });
    case Op::AllDifferentExcept:
        return differentExcept(args[0].args, args[1].args, share);
    case Op::Table:
        return table(args[0].args, args[1].args);
    case Op::NoOverlap:
        return noOverlap(args[0].args, args[1].args);
    case Op::Cumulative:
        return cumulative(args);
    case Op::Circuit:
        return circuit(args, share);
    case Op::Inverse:
        return inverse(args[0].args, args[1].args);
    case Op::LexLess:
    case Op::LexLessEqual:
        return lexicographic(args[0].args, args[1].args, global.op == Op::LexLess, share);
    default:
        return chain(chainComparison(global.op).value(), args);
    }
}

} // namespace proofwalk::flatzinc
