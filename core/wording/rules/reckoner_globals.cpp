// Why a global constraint fails, a function a family. Its arguments may be any terms.
#include "core/wording/notation.hpp"
#include "core/wording/phrases.hpp"
#include "core/wording/rules/positions.hpp"
#include "core/wording/rules/reckoner.hpp"

#include <algorithm>

namespace proofwalk::wording {
namespace {

using Terms = std::vector<Expr>;
using Why = std::optional<std::string>;

/// Most searches here are quadratic.
constexpr std::size_t mostTerms = 200;

Why crowding(Reckoner& r, const Terms& terms, const Terms& exempt) {
    std::vector<const Expr*> bound;
    std::vector<Domain> pools(1);
    for (const Expr& term : terms) {
        if (std::ranges::any_of(exempt, [&](const Expr& free) { return r.range(term).contains(free.value); }))
            continue;
        bound.push_back(&term);
        pools.front() = pools.front().unitedWith(r.range(term));
        pools.push_back(r.range(term));
    }
    std::ranges::stable_sort(pools, {}, &Domain::size);
    for (const Domain& pool : pools) {
        Phrases names;
        for (const Expr* term : bound) {
            if (r.range(*term).subsetOf(pool) && names.size() <= pool.size())
                names.push_back(r.name(*term));
        }
        if (names.size() <= pool.size())
            continue;
        const bool alike = std::ranges::all_of(bound, [&](const Expr* term) {
            return r.value(*term, pool.min()) == r.value(*bound.front(), pool.min());
        });
        if (pool.fixed())
            return listed(names) + " are both " +
                   (alike ? r.value(*bound.front(), pool.min()) : numberText(pool.min()));
        const bool labelled = alike && bound.front()->isVariable();
        return listed(names) + " have only " + counted(pool.size(), "value") + " between them (" +
               valuesText(labelled ? r.model().variables[bound.front()->var()] : Variable{}, pool, "and") +
               ")";
    }
    return std::nullopt;
}

Why noCommonValue(Reckoner& r, const Terms& terms) {
    Domain common(-valueLimit, valueLimit);
    Phrases narrowing;
    for (const Expr& term : terms) {
        if (common.intersect(r.range(term)))
            narrowing.push_back(term.isConstant() ? "one term is " + r.name(term) : r.rangeText(term));
        if (common.empty())
            return "no value suits them all: " + listedClauses(narrowing);
    }
    return std::nullopt;
}

/// Gives each term in turn the least value that it can have, or the greatest in a falling chain.
Why brokenChain(Reckoner& r, const Terms& terms, bool rising, Value gap) {
    const std::string atLeast = rising ? " at least " : " at most ";
    Phrases links;
    Value reached = 0;
    for (const Expr& term : terms) {
        const Domain values = r.range(term).mapped(rising ? 1 : -1, 0);
        const auto text = [&](Value value) { return r.value(term, rising ? value : -value); };
        if (links.empty() || values.min() >= reached + gap) {
            links = {term.isConstant() ? "the chain passes " + r.name(term) : r.boundText(term, rising)};
            reached = values.min();
        } else if (values.max() >= reached + gap) {
            reached = values.next(reached + gap);
            links.push_back(r.name(term) + atLeast + text(reached));
        } else {
            if (links.size() > 4)
                links.erase(links.begin() + 1, links.end() - 1);
            return links.front() +
                   (links.size() > 1 ? ", which makes " + listed({links.begin() + 1, links.end()}) : "") +
                   ", yet " + (term.isConstant() ? r.name(term) + " comes next" : r.boundText(term, !rising));
        }
    }
    return std::nullopt;
}

Why brokenCircuit(Reckoner& r, const Positions& successors) {
    const Terms& next = successors.terms;
    const auto count = static_cast<Value>(next.size());
    const Value first = successors.first;
    const Value last = first + count - 1;
    const auto after = [&](Value node) -> const Expr& { return next[node - first]; };
    Domain reachable;
    for (Value node = first; node <= last; ++node) {
        if (!r.range(after(node)).intersects({first, last}))
            return r.rangeText(after(node)) + ", but the nodes are " + numberText(first) + " to " +
                   numberText(last);
        reachable = reachable.unitedWith(r.range(after(node)));
        Phrases path{numberText(node)};
        for (Value at = node; r.range(after(at)).fixed() && std::ssize(path) < count;) {
            at = r.range(after(at)).min();
            if (at < first || at > last)
                break;
            path.push_back(numberText(at));
            if (at == node)
                return "the route " + joined(path, " → ") + " closes after " +
                       std::to_string(path.size() - 1) + " of the " + numberText(count) + " nodes";
        }
    }
    if (const Why shared = crowding(r, next, {}))
        return *shared + ", though each node is entered only once";
    const Domain missed = Domain(first, last).without(reachable);
    return missed.empty() ? Why() : "nothing leads to node " + numberText(missed.min());
}

Why unanswered(Reckoner& r, const Positions& forth, const Positions& answers) {
    const Terms& from = forth.terms;
    const Terms& back = answers.terms;
    for (Value i = 0; i < std::ssize(from); ++i) {
        const Domain& targets = r.range(from[i]);
        if (targets.min() < forth.first || targets.max() >= forth.first + std::ssize(back) ||
            targets.size() > mostTerms)
            continue;
        Phrases names;
        for (const Value j : targets.values()) {
            if (!r.range(back[j - forth.first]).contains(i + answers.first))
                names.push_back(r.name(back[j - forth.first]));
        }
        if (names.size() == targets.size())
            return r.rangeText(from[i]) + ", which needs " + listed(names, "or") + " to point back with " +
                   numberText(i + answers.first) +
                   (names.size() == 1 ? ", and it cannot" : ", and none of them can");
    }
    return std::nullopt;
}

Why outOfOrder(Reckoner& r, const Terms& first, const Terms& second, bool strict) {
    for (std::size_t i = 0; i < std::min(first.size(), second.size()); ++i) {
        const Value least = r.range(first[i]).min();
        const Value most = r.range(second[i]).max();
        if (least < most)
            return std::nullopt;
        if (least > most)
            return (i > 0 ? "the first list cannot get ahead before position " + std::to_string(i + 1) +
                                ", where "
                          : "at the first position ") +
                   r.boundText(first[i], true) + " while " + r.boundText(second[i], false);
    }
    if (first.size() > second.size() || (strict && first.size() == second.size()))
        return "at no position can the first list be less than the second";
    return std::nullopt;
}

Why overlapping(Reckoner& r, const Terms& starts, const Terms& durations) {
    const auto end = [&](std::size_t i) {
        return Wide{r.range(starts[i]).min()} + r.range(durations[i]).min();
    };
    const auto notFirst = [&](std::size_t i, std::size_t j) {
        return "the task at " + r.name(starts[i]) + " cannot end before " + numberText(end(i)) + " while " +
               r.boundText(starts[j], false);
    };
    for (std::size_t i = 0; i < starts.size(); ++i) {
        for (std::size_t j = i + 1; j < starts.size(); ++j) {
            if (end(i) > r.range(starts[j]).max() && end(j) > r.range(starts[i]).max())
                return "neither of two tasks can go first: " + notFirst(i, j) + ", and " + notFirst(j, i);
        }
    }
    return std::nullopt;
}

Why overloaded(Reckoner& r, const Terms& args) {
    const Terms& starts = args[0].args;
    const auto least = [&](std::size_t list, std::size_t i) {
        return Wide{r.range(args[list].args[i]).min()};
    };
    for (std::size_t i = 0; i < starts.size(); ++i) {
        if (least(2, i) < 0)
            return std::nullopt;
    }
    for (const Expr& marker : starts) {
        const Value time = r.range(marker).max();
        Phrases running;
        Wide load = 0;
        for (std::size_t i = 0; i < starts.size(); ++i) {
            if (least(2, i) > 0 && r.range(starts[i]).max() <= time && time < least(0, i) + least(1, i)) {
                running.push_back(r.name(starts[i]));
                load += least(2, i);
            }
        }
        if (!running.empty() && load > r.range(args[3]).max())
            return "the load at time " + numberText(time) + " is at least " + numberText(load) + " (from " +
                   listed(running) + "), above a capacity of at most " + numberText(r.range(args[3]).max());
    }
    for (std::size_t i = 0; args.size() > 4 && i < starts.size(); ++i) {
        const Expr& end = args[4].args[i];
        const Wide earliest = least(0, i) + least(1, i);
        const Wide latest = Wide{r.range(starts[i]).max()} + r.range(args[1].args[i]).max();
        const bool late = earliest > r.range(end).max();
        if (late || latest < r.range(end).min())
            return "the task at " + r.name(starts[i]) + (late ? " cannot end before " : " ends by ") +
                   numberText(late ? earliest : latest) + " while " + r.boundText(end, !late);
    }
    return std::nullopt;
}

} // namespace

std::vector<const Expr*> fittingRows(Reckoner& reckoner, const Expr& table) {
    std::vector<const Expr*> rows;
    for (const Expr& row : table.args[1].args) {
        if (std::ranges::equal(table.args[0].args, row.args, [&](const Expr& term, const Expr& entry) {
                return reckoner.range(term).contains(entry.value);
            }))
            rows.push_back(&row);
    }
    return rows;
}

std::optional<std::string> whyGlobalFails(Reckoner& reckoner, const Expr& global) {
    const Terms& args = global.args;
    if (args.empty() || args.size() > mostTerms || args[0].args.size() > mostTerms)
        return std::nullopt;
    switch (global.op) {
    case Op::AllDifferent:
        return crowding(reckoner, args, {});
    case Op::AllDifferentExcept:
        return crowding(reckoner, args[0].args, args[1].args);
    case Op::AllEqual:
        return noCommonValue(reckoner, args);
    case Op::Increasing:
    case Op::Decreasing:
        return brokenChain(reckoner, args, global.op == Op::Increasing, 0);
    case Op::IncreasingStrict:
    case Op::DecreasingStrict:
        return brokenChain(reckoner, args, global.op == Op::IncreasingStrict, 1);
    case Op::Table:
        return fittingRows(reckoner, global).empty() ? Why("no row of the table fits") : std::nullopt;
    case Op::Circuit: {
        // A copy, since a reckoner must not outlive the terms that it has seen.
        const Positions successors = usersPositions(args);
        Reckoner local = reckoner;
        return brokenCircuit(local, successors);
    }
    case Op::Inverse: {
        const auto [forth, back] = inversePositions(global);
        Reckoner local = reckoner;
        const Why forward = unanswered(local, forth, back);
        return forward ? forward : unanswered(local, back, forth);
    }
    case Op::LexLess:
    case Op::LexLessEqual:
        return outOfOrder(reckoner, args[0].args, args[1].args, global.op == Op::LexLess);
    case Op::NoOverlap:
        return overlapping(reckoner, args[0].args, args[1].args);
    case Op::Cumulative:
        return overloaded(reckoner, args);
    default:
        return std::nullopt;
    }
}

} // namespace proofwalk::wording
