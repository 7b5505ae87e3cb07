#include "core/explain/tally/trips.hpp"

#include "core/model/family.hpp"
#include "core/model/shapes.hpp"

#include <algorithm>

namespace proofwalk::tally {
namespace {

TermId onlyTermOf(Terms& terms, const Expr& expr) {
    Draft draft;
    terms.add(draft, expr, 1);
    return draft.terms.front().first;
}

} // namespace

Trips::Trips(Terms& terms, const ConstraintIds& constraints) {
    constexpr std::size_t mostNodes = 100;
    for (const ConstraintId id : constraints) {
        const Expr& whole = terms.model().constraints[id].expr;
        const std::span<const Expr> conjuncts =
            whole.op == Op::And ? std::span(whole.args) : std::span(&whole, 1);
        for (const Expr& call : conjuncts) {
            if (familyOf(call) == nullptr || !familyOf(call)->roundTrip || call.args.size() > mostNodes)
                continue;
            Trip trip{id};
            for (const Expr& successor : call.args) {
                if (std::optional<std::map<Value, TermId>> arcs = arcsOf(terms, successor, conjuncts))
                    trip.arcs.push_back(std::move(*arcs));
            }
            if (trip.arcs.size() == call.args.size())
                trips_.push_back(std::move(trip));
        }
    }
}

/// A successor is a variable, perhaps shifted, or a sum over yes-or-no arcs of which a conjunct picks one.
std::optional<std::map<Value, TermId>> Trips::arcsOf(Terms& terms, const Expr& successor,
                                                     std::span<const Expr> conjuncts) {
    constexpr std::uint64_t mostValues = 200;
    const std::optional<shapes::Sum> sum = shapes::asSum(successor);
    if (!sum || sum->weights.empty())
        return std::nullopt;
    const auto domainOf = [&](VarId var) -> const Domain& { return terms.model().variables[var].domain; };
    std::map<Value, TermId> arcs;
    const auto [first, weight] = *sum->weights.begin();
    if (sum->weights.size() == 1 && weight == 1 && domainOf(first).size() <= mostValues &&
        !domainOf(first).subsetOf({0, 1})) {
        for (const Value value : domainOf(first).values())
            arcs.emplace(saturate(value + sum->constant),
                         onlyTermOf(terms, toExpr({first, Relation::Equal, value})));
        return arcs;
    }
    for (const Expr& conjunct : conjuncts) {
        const std::optional<shapes::Sum> choice =
            conjunct.op == Op::Equal ? shapes::asDifference(conjunct.args[0], conjunct.args[1])
                                     : std::nullopt;
        const auto isArc = [&](const auto& entry) {
            return entry.second == 1 && domainOf(entry.first) == Domain(0, 1);
        };
        if (!choice || choice->constant != -1 || !std::ranges::all_of(choice->weights, isArc) ||
            !std::ranges::all_of(sum->weights,
                                 [&](const auto& entry) { return choice->weights.contains(entry.first); }))
            continue;
        for (const auto& entry : choice->weights) {
            const auto own = sum->weights.find(entry.first);
            arcs.emplace(saturate(sum->constant + (own != sum->weights.end() ? own->second : 0)),
                         onlyTermOf(terms, Expr::variable(entry.first)));
        }
        return arcs.size() == choice->weights.size() ? std::optional(std::move(arcs)) : std::nullopt;
    }
    return std::nullopt;
}

std::vector<Line> Trips::cuts(const std::vector<double>& values) {
    std::vector<Line> lines;
    for (Trip& trip : trips_) {
        const auto count = std::ssize(trip.arcs);
        for (Value start = 0; start < count; ++start) {
            std::vector<bool> reached(count);
            std::vector<Value> group{start};
            reached[start] = true;
            for (std::size_t next = 0; next < group.size(); ++next) {
                for (const auto& [to, term] : trip.arcs[group[next]]) {
                    if (to >= 0 && to < count && !reached[to] && values[term] > 1e-6) {
                        reached[to] = true;
                        group.push_back(to);
                    }
                }
            }
            if (std::ssize(group) == count || !trip.cutOff.insert(reached).second)
                continue;
            std::map<TermId, Value> leaving;
            for (const Value node : group) {
                for (const auto& [to, term] : trip.arcs[node]) {
                    if (to >= 0 && to < count && !reached[to])
                        leaving[term] = -1;
                }
            }
            if (!leaving.empty())
                lines.push_back({{leaving.begin(), leaving.end()}, -1, false, {trip.from}, Remove::Implied});
        }
    }
    return lines;
}

} // namespace proofwalk::tally
