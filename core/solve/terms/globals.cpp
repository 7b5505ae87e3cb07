#include "core/solve/terms/globals.hpp"

#include "core/model/sorted.hpp"

namespace proofwalk {
namespace {

using Linears = std::vector<Linear>;

bool isConstant(const Linear& sum) {
    return sum.terms.empty();
}

Truths allDifferent(TermGraph& graph, const Linears& terms, bool required) {
    if (required && terms.size() > 2)
        return {graph.global(Kind::AllDifferent, terms)};
    Truths pairs;
    for (std::size_t i = 0; i < terms.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j)
            pairs.push_back(!graph.equal(terms[j], terms[i]));
    }
    return pairs;
}

Truths allDifferentExcept(TermGraph& graph, const Linears& terms, const Domain& mayRepeat, bool required) {
    Wide highest = 0;
    for (const Linear& term : terms)
        highest = std::max(highest, graph.bounds(term).high);
    if (required && highest + std::ssize(terms) < valueLimit) {
        // A term that takes an excepted value counts as a value of its own, so matching still applies.
        Linears distinct;
        for (const Linear& term : terms)
            distinct.push_back(graph.choose(graph.member(term, mayRepeat), Linear::of(++highest), term));
        return allDifferent(graph, distinct, true);
    }
    Truths pairs;
    for (std::size_t i = 0; i < terms.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j)
            pairs.push_back(graph.any({graph.member(terms[i], mayRepeat), !graph.equal(terms[j], terms[i])}));
    }
    return pairs;
}

Truths table(TermGraph& graph, const std::vector<Linears>& lists, bool required) {
    const Linears& terms = lists[0];
    std::vector<Wide> cells;
    Truths rows;
    const bool native = required && !terms.empty();
    for (std::size_t row = 1; row < lists.size(); ++row) {
        Truths matches;
        for (std::size_t i = 0; i < terms.size(); ++i) {
            if (native)
                cells.push_back(lists[row][i].constant);
            else
                matches.push_back(graph.equal(terms[i], lists[row][i]));
        }
        rows.push_back(graph.all(matches));
    }
    return {native ? graph.global(Kind::Table, terms, std::move(cells)) : graph.any(rows)};
}

/// The tasks as small as they can be. Whatever holds of the real ones holds of these.
struct LeastTasks {
    Linears starts;
    std::vector<Wide> durations;
    std::vector<Wide> demands;
};

LeastTasks leastTasks(const TermGraph& graph, const Linears& starts, const Linears& durations,
                      const Linears& demands, Wide demandAbove) {
    LeastTasks tasks;
    for (std::size_t i = 0; i < starts.size(); ++i) {
        const Wide duration = graph.bounds(durations[i]).low;
        const Wide demand = graph.bounds(demands[i]).low;
        if (duration > 0 && demand > demandAbove) {
            tasks.starts.push_back(starts[i]);
            tasks.durations.push_back(duration);
            tasks.demands.push_back(demand);
        }
    }
    return tasks;
}

Truths noOverlap(TermGraph& graph, const Linears& starts, const Linears& durations, bool required) {
    Truths parts;
    if (required) {
        const LeastTasks least =
            leastTasks(graph, starts, durations, Linears(starts.size(), Linear::of(1)), 0);
        if (least.starts.size() > 1)
            parts.push_back(graph.global(Kind::NoOverlap, least.starts, least.durations));
    }
    const auto isNative = [&](std::size_t i) {
        return required && isConstant(durations[i]) && durations[i].constant > 0;
    };
    for (std::size_t i = 0; i < starts.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (!isNative(i) || !isNative(j))
                parts.push_back(graph.any({graph.atMost(starts[i] + durations[i], starts[j]),
                                           graph.atMost(starts[j] + durations[j], starts[i])}));
        }
    }
    return parts;
}

Truths nativeCumulative(TermGraph& graph, const std::vector<Linears>& lists, Wide capacity) {
    const LeastTasks all = leastTasks(graph, lists[0], lists[1], lists[2], 0);
    const LeastTasks large = leastTasks(graph, lists[0], lists[1], lists[2], std::max<Wide>(capacity / 2, 0));
    if (std::ranges::any_of(all.demands, [&](Wide demand) { return demand > capacity; }))
        return {TermGraph::never};
    Truths parts;
    // No two tasks that each take more than half can run together.
    if (large.starts.size() > 1)
        parts.push_back(graph.global(Kind::NoOverlap, large.starts, large.durations));
    if (all.starts.size() > std::max<std::size_t>(large.starts.size(), 1)) {
        std::vector<Wide> weights = all.durations;
        append(weights, all.demands);
        parts.push_back(graph.global(Kind::Cumulative, all.starts, std::move(weights), capacity));
    }
    return parts;
}

Truths cumulative(TermGraph& graph, const std::vector<Linears>& lists, const Linear& capacity,
                  bool required) {
    const Linears& starts = lists[0];
    const Linears& durations = lists[1];
    const Linears& demands = lists[2];
    Truths parts{graph.atMost({}, capacity)};
    for (std::size_t i = 0; i < starts.size(); ++i) {
        parts.push_back(graph.atMost({}, durations[i]));
        parts.push_back(graph.atMost({}, demands[i]));
        if (lists.size() == 4)
            parts.push_back(graph.equal(starts[i] + durations[i], lists[3][i]));
    }
    if (required) {
        append(parts, nativeCumulative(graph, lists, graph.bounds(capacity).high));
        if (isConstant(capacity) && std::ranges::all_of(durations, isConstant) &&
            std::ranges::all_of(demands, isConstant))
            return parts;
    }
    // The load only rises where a task starts.
    for (const Linear& time : starts) {
        Linear load;
        for (std::size_t j = 0; j < starts.size(); ++j) {
            const Truth running =
                graph.all({graph.atMost(starts[j], time), graph.less(time, starts[j] + durations[j])});
            load += graph.choose(running, demands[j], {});
        }
        parts.push_back(graph.atMost(load, capacity));
    }
    return parts;
}

Truths circuit(TermGraph& graph, const Linears& successors, bool required) {
    const Value count = std::ssize(successors);
    Truths parts = allDifferent(graph, successors, required);
    for (Value node = 0; node < count; ++node) {
        Domain allowed(0, count - 1);
        if (count > 1)
            allowed.remove(node);
        parts.push_back(graph.member(successors[node], allowed));
    }
    if (required) {
        parts.push_back(graph.global(Kind::Circuit, successors));
        return parts;
    }
    // A permutation is one cycle if the walk from node 0 does not come home early.
    Linear visited = successors[0];
    for (Value hops = 1; hops < count; ++hops) {
        parts.push_back(!graph.equal(visited, {}));
        visited = graph.element(visited, successors);
    }
    return parts;
}

Truths inverse(TermGraph& graph, const Linears& forward, const Linears& back, bool required) {
    if (forward.size() != back.size())
        return {TermGraph::never};
    const Value count = std::ssize(forward);
    Truths parts = required ? allDifferent(graph, forward, true) : Truths{};
    for (Value i = 0; i < count; ++i) {
        parts.push_back(graph.member(forward[i], Domain(0, count - 1)));
        parts.push_back(graph.member(back[i], Domain(0, count - 1)));
        for (Value j = 0; j < count; ++j) {
            const Truth there = graph.equal(forward[i], Linear::of(j));
            const Truth andBack = graph.equal(back[j], Linear::of(i));
            parts.push_back(graph.equal(graph.linearOf(there), graph.linearOf(andBack)));
        }
    }
    return parts;
}

struct LexOrder {
    Truth less;
    Truth lessOrEqual;
};

/// Halves the positions from `first` up to `end`, so that a long list does not become a deep term.
LexOrder lexOrder(TermGraph& graph, const Linears& left, const Linears& right, std::size_t first,
                  std::size_t end) {
    if (end == first)
        return {TermGraph::never, TermGraph::always};
    if (end == first + 1)
        return {graph.less(left[first], right[first]), graph.atMost(left[first], right[first])};
    const LexOrder head = lexOrder(graph, left, right, first, (first + end) / 2);
    const LexOrder tail = lexOrder(graph, left, right, (first + end) / 2, end);
    return {graph.all({head.lessOrEqual, graph.any({head.less, tail.less})}),
            graph.all({head.lessOrEqual, graph.any({head.less, tail.lessOrEqual})})};
}

Truths lex(TermGraph& graph, const Linears& left, const Linears& right, bool strict) {
    const LexOrder shared = lexOrder(graph, left, right, 0, std::min(left.size(), right.size()));
    const bool tieHolds = left.size() < right.size() || (!strict && left.size() == right.size());
    return {tieHolds ? shared.lessOrEqual : shared.less};
}

} // namespace

Domain constantSet(const std::vector<Linear>& list) {
    std::vector<Value> values;
    values.reserve(list.size());
    for (const Linear& item : list)
        values.push_back(static_cast<Value>(item.constant));
    return Domain::ofValues(values);
}

Truths lowerGlobal(TermGraph& graph, Op op, const Operands& operands, bool required) {
    const std::vector<Linears>& lists = operands.lists;
    switch (op) {
    case Op::AllDifferent:
        return allDifferent(graph, operands.terms, required);
    case Op::AllDifferentExcept:
        return allDifferentExcept(graph, lists[0], constantSet(lists[1]), required);
    case Op::Table:
        return table(graph, lists, required);
    case Op::NoOverlap:
        return noOverlap(graph, lists[0], lists[1], required);
    case Op::Cumulative:
        return cumulative(graph, lists, operands.terms[0], required);
    case Op::Circuit:
        return circuit(graph, operands.terms, required);
    case Op::Inverse:
        return inverse(graph, lists[0], lists[1], required);
    default:
        return lex(graph, lists[0], lists[1], op == Op::LexLess);
    }
}

} // namespace proofwalk
