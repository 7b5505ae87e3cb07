#include "core/solve/sat/encoder.hpp"

namespace proofwalk {

Lit Encoder::precedes(IntId first, Wide gap, IntId second) {
    if (integers_.range(first).max() + gap <= integers_.range(second).min())
        return trueLit;
    if (integers_.range(first).min() + gap > integers_.range(second).max())
        return falseLit;
    const Lit lit = solver_.newLit();
    linear_.implyAtMost(lit, {{{1, first}, {-1, second}}, gap});
    return lit;
}

void Encoder::requireAllDifferent(Lit condition, const std::vector<IntId>& args) {
    const std::uint64_t mostValues = std::max<std::uint64_t>(256, 4 * args.size());
    const auto isWide = [&](IntId id) { return integers_.range(id).size() > mostValues; };
    std::map<Value, std::vector<Lit>> takers;
    std::size_t listed = 0;
    for (std::size_t i = 0; i < args.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (isWide(args[i]) || isWide(args[j]))
                linear_.implyNotEqual(condition, {{{1, args[i]}, {-1, args[j]}}, 0});
        }
        if (isWide(args[i]))
            continue;
        ++listed;
        for (const Value value : integers_.range(args[i]).values())
            takers[value].push_back(integers_.equals(args[i], value));
    }
    if (takers.size() < listed)
        solver_.add({-condition});
    for (auto& [value, lits] : takers) {
        gates_.implyAtMostOne(condition, lits);
        // With no value to spare, each is taken. SAT would need to count to see that.
        if (takers.size() == listed) {
            lits.push_back(-condition);
            solver_.add(lits);
        }
    }
}

void Encoder::requireNoOverlap(Lit condition, const Node& node) {
    const std::vector<IntId> starts = argumentsOf(node);
    for (std::size_t i = 0; i < starts.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const Lit before = precedes(starts[i], node.weights[i], starts[j]);
            if (before == trueLit)
                continue;
            const Lit after = precedes(starts[j], node.weights[j], starts[i]);
            solver_.add({-condition, before, after});
            solver_.add({-before, -after});
        }
    }
}

void Encoder::requireCumulative(Lit condition, const Node& node) {
    const std::vector<IntId> starts = argumentsOf(node);
    const std::size_t count = starts.size();
    for (std::size_t i = 0; i < count; ++i) {
        IntSum excess{{}, node.weights[count + i] - node.constant};
        for (std::size_t j = 0; j < count; ++j) {
            if (j == i)
                continue;
            const Lit over = precedes(starts[j], node.weights[j], starts[i]);
            const Lit notBegun = precedes(starts[i], 1, starts[j]);
            excess.terms.emplace_back(node.weights[count + j],
                                      integers_.ofLit(gates_.both(-over, -notBegun)));
        }
        linear_.implyAtMost(condition, std::move(excess));
    }
}

/// Each node but 0 has a place on the tour, and places rise along it, so every cycle passes through 0.
void Encoder::requireCircuit(Lit condition, const std::vector<IntId>& successors) {
    const Value count = std::ssize(successors);
    std::vector<IntId> places(count);
    for (Value node = 1; node < count; ++node)
        places[node] = integers_.make({1, count - 1});
    for (Value from = 1; from < count; ++from) {
        for (Value to = 1; to < count; ++to) {
            const Lit taken = gates_.both(condition, integers_.equals(successors[from], to));
            if (from == to)
                solver_.add({-taken});
            else
                linear_.implyAtMost(taken, {{{1, places[from]}, {-1, places[to]}}, 1});
        }
    }
}

void Encoder::requireTable(Lit condition, const Node& node) {
    const std::vector<IntId> args = argumentsOf(node);
    std::vector<std::map<Value, Clause>> supports(args.size());
    Clause someRow{-condition};
    for (std::size_t first = 0; first < node.weights.size(); first += args.size()) {
        const Lit row = solver_.newLit();
        someRow.push_back(row);
        for (std::size_t i = 0; i < args.size(); ++i) {
            solver_.add({-row, integers_.equals(args[i], node.weights[first + i])});
            supports[i][static_cast<Value>(node.weights[first + i])].push_back(row);
        }
    }
    solver_.add(someRow);
    for (std::size_t i = 0; i < args.size(); ++i) {
        for (auto& [value, clause] : supports[i]) {
            clause.push_back(-condition);
            clause.push_back(-integers_.equals(args[i], value));
            solver_.add(clause);
        }
    }
}

} // namespace proofwalk
