#pragma once

#include "core/base/budget.hpp"
#include "core/solve/terms/term_graph.hpp"

namespace proofwalk {

/// low ≤ Σ terms ≤ high, which every solution obeys.
struct Row {
    std::vector<Term> terms;
    Wide low = 0;
    Wide high = 0;
    /// The required condition that it follows from; none if it holds by definition.
    std::optional<Truth> source;
};

/// What the required conditions, and the definitions of the nodes beneath them, say in linear form. `bounds`
/// holds a domain for each of those nodes. Rows whose numbers are too large to add up safely are left out.
std::vector<Row> linearRows(const TermGraph& graph, const Truths& required, const Domains& bounds);

/// Whether this weighted sum of rows asks for a value that its terms cannot reach. It is exact, and all that
/// a refutation by rows rests on. No weight may exceed 2^31.
bool rowsClash(const std::vector<Row>& rows, const std::vector<std::pair<std::size_t, Value>>& weights,
               const Domains& bounds);

/// Whole numbers in about the same proportions, for the rows that keep a weight. Terms over wide domains must
/// cancel exactly, so the weights are taken as fractions while they can be.
std::vector<std::pair<std::size_t, Value>>
wholeWeights(const std::vector<std::pair<std::size_t, double>>& weights);

/// Looks for required conditions whose linear parts, weighted and added up, cannot hold: the days of a roster
/// need more shifts than its staff may work. SAT takes exponential time over that. `bounds` holds a domain
/// for each node beneath the conditions. The search stops when `effort`, which it counts down, is used up.
std::optional<Truths> refuteByAdding(const TermGraph& graph, const Truths& required, const Domains& bounds,
                                     std::uint64_t& effort, const Budget& budget);

} // namespace proofwalk
