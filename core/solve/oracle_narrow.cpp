#include "core/solve/native/rules.hpp"
#include "core/solve/oracle.hpp"

#include <algorithm>

namespace proofwalk {
namespace {

constexpr std::size_t recentSlots = 4096;
constexpr std::size_t mostRemembered = 200'000;
/// Of all keys in one table: 32 MiB.
constexpr std::size_t mostKeyWords = 1 << 22;

} // namespace

bool Oracle::propagationIsExact(ConstraintSpan constraints) {
    if (constraints.size() != 1 || formulaOf(constraints[0]).required.size() != 1)
        return false;
    const Node& node = graph_[formulaOf(constraints[0]).required[0].node];
    return isExact(node) && std::ranges::all_of(node.args, [&](NodeId arg) { return graph_[arg].isLeaf(); });
}

Answer Oracle::findSupport(ConstraintSpan constraints, NodeId variable, const Domain& among) {
    // Each solution should vouch for as many new values as it can.
    const auto newValue = [this](VarId var, const Domain& domain) {
        const Domain& wanted = unsupported_[var];
        if (wanted.contains(domain.min()) || !wanted.intersects(domain))
            return domain.min();
        if (wanted.contains(domain.max()))
            return domain.max();
        Domain both = domain;
        both.intersect(wanted);
        return both.min();
    };
    if (work() > narrowingEnd_)
        return Answer::Unknown;
    const auto domainOf = [&](NodeId id) { return id == variable ? among : engine_.domainOf(id); };
    const Answer answer = takeTurns(
        constraints,
        [&](int deadEnds) { return engine_.search(deadEnds, newValue, witness_, variable, among); },
        [&](std::int64_t conflicts) { return askSat(constraints, domainOf, conflicts); },
        effort::conflictsForSupport);
    if (answer == Answer::Satisfiable) {
        for (const NodeId id : engine_.variables())
            unsupported_[varOf(id)].remove(witness_[varOf(id)]);
    }
    return answer;
}

/// Tries the bound itself, then bisects towards the nearest value that has a support. False on a conflict.
bool Oracle::tightenBound(ConstraintSpan constraints, NodeId variable, bool lower) {
    for (bool first = true;; first = false) {
        const Domain domain = engine_.domainOf(variable);
        const Domain supported = domain.without(unsupported_[varOf(variable)]);
        const Value bound = lower ? domain.min() : domain.max();
        if (supported.empty() || supported.contains(bound))
            return true;
        const Value reach = first ? bound : bound + ((lower ? supported.min() : supported.max()) - bound) / 2;
        Domain part = domain;
        part.intersect({std::min(bound, reach), std::max(bound, reach)});
        const Answer answer = findSupport(constraints, variable, part);
        if (answer == Answer::Unknown)
            return true;
        if (answer == Answer::Unsatisfiable && !engine_.restrict(variable, domain.without(part)))
            return false;
    }
}

bool Oracle::removeUnsupported(ConstraintSpan constraints) {
    const std::vector<NodeId>& variables = engine_.variables();
    narrowingEnd_ = work() + effort::workForNarrowing;
    for (const NodeId id : variables)
        unsupported_[varOf(id)] = engine_.domainOf(id);
    if (variables.empty())
        return true;
    const Answer any = findSupport(constraints, variables[0], Domain(engine_.domainOf(variables[0])));
    if (any != Answer::Satisfiable)
        return any == Answer::Unknown;
    for (const NodeId id : variables) {
        if (model_.variables[varOf(id)].auxiliary)
            continue;
        if (engine_.domainOf(id).size() > mostHoles &&
            !(tightenBound(constraints, id, true) && tightenBound(constraints, id, false)))
            return false;
        for (Answer answer = Answer::Satisfiable; answer == Answer::Satisfiable;) {
            Domain doubted = engine_.domainOf(id);
            const bool small = doubted.size() <= mostHoles;
            doubted.intersect(unsupported_[varOf(id)]);
            answer = small && !doubted.empty() ? findSupport(constraints, id, doubted) : Answer::Unknown;
            if (answer == Answer::Unsatisfiable &&
                !engine_.restrict(id, engine_.domainOf(id).without(doubted)))
                return false;
        }
    }
    return true;
}

void Oracle::collectChanges(const Domains& domains, Narrowing& result) const {
    for (const NodeId id : engine_.variables()) {
        const Domain& before = domains[varOf(id)];
        const Domain& after = engine_.domainOf(id);
        if (after == before)
            continue;
        if (after.max() - after.min() > static_cast<Value>(mostHoles)) {
            Domain bounded = before;
            const bool boundsMoved = bounded.intersect({after.min(), after.max()});
            if (bounded.size() - after.size() > mostHoles) {
                if (boundsMoved)
                    result.changes.emplace_back(varOf(id), std::move(bounded));
                continue;
            }
        }
        result.changes.emplace_back(varOf(id), after);
    }
}

const Narrowing& Oracle::narrow(ConstraintSpan constraints, const Domains& domains, Strength strength) {
    const bool full = strength == Strength::Full;
    std::uint64_t hash = mixHash(constraints.size() + 1, full ? std::uint64_t{1} << 32 : 0);
    // This runs millions of times, so the buffer only grows, and is written without `push_back`.
    std::size_t size = 0;
    std::size_t room = key_.size();
    std::uint64_t* words = key_.data();
    const auto add = [&](std::uint64_t word) {
        if (size == room) [[unlikely]] {
            key_.resize(room = 2 * room + 64);
            words = key_.data();
        }
        words[size++] = word;
    };
    add(full ? 1 : 0);
    for (const ConstraintId id : constraints) {
        hash = mixHash(hash, id);
        add(id);
        for (const VarId var : scopes_.of(id)) {
            hash = mixHash(hash, domains[var].hash());
            domains[var].spell(add);
        }
        ownWork_ += 4 + scopes_.of(id).size() / 2;
    }
    const auto isKey = [&](const std::vector<std::uint64_t>& key) {
        return std::equal(key.begin(), key.end(), words, words + size);
    };
    if (recent_.empty())
        recent_.resize(recentSlots);
    // Large questions share a few slots, which bounds the memory of the table.
    const bool small = size * recentSlots <= mostKeyWords;
    auto& [slotKey, result] = recent_[small ? hash % recentSlots : hash % (1 + mostKeyWords / size)];
    if (isKey(slotKey))
        return result;
    if (const auto known = full ? costly_.find(hash) : costly_.end();
        known != costly_.end() && isKey(known->second.first))
        return known->second.second;

    const std::uint64_t workBefore = work();
    ownWork_ += 10;
    slotKey.clear();
    result.changes.clear();
    result.conflict = !load(constraints, domains, full) ||
                      (full && !propagationIsExact(constraints) && !removeUnsupported(constraints));
    if (!result.conflict)
        collectChanges(domains, result);
    slotKey.assign(words, words + size);
    if (full && work() - workBefore > workPerMillisecond / 100) {
        if (costly_.size() >= mostRemembered || costlyWords_ > mostKeyWords) {
            costly_.clear();
            costlyWords_ = 0;
        }
        costlyWords_ += size;
        costly_[hash] = {slotKey, result};
    }
    return result;
}

} // namespace proofwalk
