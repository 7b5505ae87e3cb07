#include "core/explain/search/chronicle.hpp"

#include "core/base/sorted.hpp"
#include "core/model/reason.hpp"
#include "core/solve/scopes.hpp"
#include "core/solve/subsets.hpp"

namespace proofwalk {

Step stepCiting(const Oracle& oracle, const ConstraintIds& formulas, Atoms facts) {
    Step step{{}, std::move(facts)};
    for (const ConstraintId id : formulas)
        oracle.isExtra(id) ? step.comparisons.push_back(oracle.exprOf(id)) : step.constraints.push_back(id);
    return step;
}

Chronicle::Chronicle(Oracle& oracle)
    : oracle_(oracle), player_(oracle, oracle.declared()), scratch_(oracle.declared()),
      byVariable_(scratch_.size()) {}

void Chronicle::undoTo(const Mark& mark) {
    for (; events_.size() > mark.events; events_.pop_back())
        byVariable_[events_.back().atom.var].pop_back();
    entries_.resize(mark.entries);
    player_.undoTo(mark.changes);
}

void Chronicle::record(const Atom& atom) {
    byVariable_[atom.var].push_back(static_cast<EventId>(events_.size()));
    events_.push_back({atom});
}

void Chronicle::assume(const Atoms& atoms) {
    for (const Atom& atom : atoms) {
        player_.assume(atom);
        record(atom);
    }
}

void Chronicle::assumeDomains(const std::vector<VarId>& vars, const Domains& domains) {
    for (const VarId var : vars) {
        // Every hole was once an atom, so there is room for all of them.
        const Domain& declared = oracle_.declared()[var];
        Domain bounded = declared;
        bounded.intersect({domains[var].min(), domains[var].max()});
        assume(atomsBetween(var, declared, domains[var], oracle_.scopes().isOrdered(var),
                            std::max(mostHoles, bounded.size() - domains[var].size())));
    }
}

void Chronicle::recordNarrowing(VarId var, const Domain& before) {
    const Domain& after = known()[var];
    const Domain& declared = oracle_.declared()[var];
    const bool ordered = oracle_.scopes().isOrdered(var);
    // A bound that meets the other one is still just a bound: "= 5" would drag in the reasons for both.
    if (ordered && after.fixed() && after.max() == before.max() && after.max() != declared.max())
        return record({var, Relation::AtLeast, after.min()});
    if (ordered && after.fixed() && after.min() == before.min() && after.min() != declared.min())
        return record({var, Relation::AtMost, after.max()});
    for (const Atom& atom : atomsBetween(var, before, after, ordered, mostHoles))
        record(atom);
}

bool Chronicle::play(const Plan& plan) {
    for (const Move* move : plan) {
        const std::size_t firstEvent = events_.size();
        const std::size_t mark = player_.mark();
        const Effect effect = player_.play(*move);
        if (effect == Effect::Nothing)
            continue;
        if (move->lemma && effect == Effect::Narrowed) {
            for (const Atom& atom : move->lemma->derives)
                record(atom);
        }
        for (std::size_t change = mark; !move->lemma && change < player_.mark(); ++change)
            recordNarrowing(player_.changes()[change].first, player_.changes()[change].second);
        entries_.push_back({move, firstEvent, events_.size(), effect == Effect::Conflict});
        if (effect == Effect::Conflict)
            return true;
    }
    return false;
}

Chronicle::Events Chronicle::eventsOn(const std::vector<VarId>& vars, std::size_t end) const {
    Events events;
    for (const VarId var : vars) {
        const Events& history = byVariable_[var];
        events.insert(events.end(), history.begin(),
                      std::ranges::lower_bound(history, static_cast<EventId>(end)));
    }
    // A fact that a later step needs anyway is free, one value says more than any exclusion, and an early
    // fact has a short story.
    std::ranges::sort(events, {}, [&](EventId id) {
        return std::tuple(!events_[id].citedAt, events_[id].atom.relation != Relation::Equal, id);
    });
    return events;
}

Chronicle::Events Chronicle::eventsImplying(const Atoms& atoms, std::size_t end) const {
    Events found;
    for (const Atom& atom : atoms) {
        append(found, irreducible(eventsOn({atom.var}, end), [&](const Events& some) {
                   Domain domain = oracle_.declared()[atom.var];
                   for (const EventId id : some)
                       events_[id].atom.applyTo(domain);
                   return atom.holdsIn(domain);
               }));
    }
    return found;
}

Atoms Chronicle::atomsOf(const Events& events) const {
    return plainAtoms(transformed(events, [&](EventId id) { return atomOf(id); }), oracle_.declared(),
                      oracle_.scopes());
}

/// A cited atom is not needed after all if a stronger one, needed anyway, comes before its first use.
Atoms Chronicle::neededConclusions(const Entry& entry) {
    Atoms needed;
    for (std::size_t id = entry.firstEvent; id < entry.endEvent; ++id) {
        Event& event = events_[id];
        if (!event.citedAt)
            continue;
        const std::size_t end =
            *event.citedAt < entries_.size() ? entries_[*event.citedAt].firstEvent : events_.size();
        const bool superseded = std::ranges::any_of(byVariable_[event.atom.var], [&](std::size_t other) {
            if (other < entry.endEvent || other >= end || !events_[other].citedAt)
                return false;
            Domain domain = oracle_.declared()[event.atom.var];
            events_[other].atom.applyTo(domain);
            return event.atom.holdsIn(domain);
        });
        if (superseded)
            event.citedAt.reset();
        else
            needed.push_back(event.atom);
    }
    return needed;
}

bool Chronicle::entails(const ConstraintIds& constraints, const Events& facts, const Atoms& derives,
                        const Allowance& allowance) {
    for (const EventId id : facts)
        events_[id].atom.applyTo(scratch_[events_[id].atom.var]);
    const SubsetQuestion question{scratch_, {}, {}, allowance.limit()};
    const auto refuted = [&] { return !allowance.spent() && clashes(oracle_, question, constraints); };
    const Narrowing found = oracle_.narrow(constraints, scratch_, Strength::Quick);
    const auto follows = [&](const Atom& atom) {
        const auto change = std::ranges::find(found.changes, atom.var, &std::pair<VarId, Domain>::first);
        if (atom.holdsIn(change == found.changes.end() ? scratch_[atom.var] : change->second))
            return true;
        Domain before = scratch_[atom.var];
        atom.negated().applyTo(scratch_[atom.var]);
        const bool impossible = refuted();
        scratch_[atom.var] = std::move(before);
        return impossible;
    };
    const bool result =
        found.conflict || (derives.empty() ? refuted() : std::ranges::all_of(derives, follows));
    for (const EventId id : facts)
        scratch_[events_[id].atom.var] = oracle_.declared()[events_[id].atom.var];
    return result;
}

Atoms Chronicle::factsForClash(const ConstraintIds& constraints, const Allowance& allowance) {
    return atomsOf(
        irreducible(eventsOn(oracle_.scopes().of(constraints), events_.size()),
                    [&](const Events& some) { return entails(constraints, some, {}, allowance); }));
}

Step Chronicle::tellLemma(const Entry& entry, const Atoms& needed, Events& cited,
                          const Allowance& allowance) {
    Step step = *entry.move->lemma;
    if (entry.conflict && !step.isContradiction()) {
        // Its conclusions leave some variable no value, so it becomes the contradiction.
        std::vector<VarId> vars;
        for (const Atom& atom : step.derives)
            insertSorted(vars, atom.var);
        append(step.facts, atomsOf(irreducible(eventsOn(vars, entry.firstEvent), [&](const Events& some) {
                   Domains domains = oracle_.declared();
                   applyAll(step.derives, domains);
                   applyAll(atomsOf(some), domains);
                   return std::ranges::any_of(vars, [&](VarId var) { return domains[var].empty(); });
               })));
        step.facts = plainAtoms(std::move(step.facts), oracle_.declared(), oracle_.scopes());
        step.derives.clear();
        step.breakdown.reset();
    }
    cited = eventsImplying(step.facts, entry.firstEvent);
    if (!entry.conflict && !step.breakdown && needed.size() < step.derives.size()) {
        step.derives = needed;
        cited = irreducible(std::move(cited), [&](const Events& some) {
            return entails(step.constraints, some, needed, allowance);
        });
        step.facts = atomsOf(cited);
    }
    return step;
}

/// The more welcome facts before them stay, as they may give a reason that is cheaper to tell.
void Chronicle::keepToReason(ConstraintId constraint, const Atoms& derives, Events& facts) {
    for (const EventId id : facts)
        events_[id].atom.applyTo(scratch_[events_[id].atom.var]);
    const auto vars = variablesBehind(oracle_.exprOf(constraint), scratch_, derives);
    for (const EventId id : facts)
        scratch_[events_[id].atom.var] = oracle_.declared()[events_[id].atom.var];
    while (vars && !facts.empty() && !containsSorted(*vars, events_[facts.back()].atom.var))
        facts.pop_back();
}

Step Chronicle::tellMove(const Entry& entry, Atoms derives, Events& cited, const Allowance& allowance) {
    cited = eventsOn(entry.move->scope, entry.firstEvent);
    ConstraintIds constraints = entry.move->constraints;
    if (constraints.size() == 1)
        keepToReason(constraints[0], derives, cited);
    if (constraints.size() > 1) {
        constraints = irreducible(std::move(constraints), [&](const ConstraintIds& some) {
            return entails(some, cited, derives, allowance);
        });
    }
    const bool searches = !keepsToPropagators_ || entry.move->strength == Strength::Full;
    const Allowance forFacts = searches ? allowance : allowance.share(0);
    cited = irreducible(std::move(cited),
                        [&](const Events& some) { return entails(constraints, some, derives, forFacts); });
    Step step = stepCiting(oracle_, constraints, atomsOf(cited));
    step.derives = plainAtoms(std::move(derives), oracle_.declared(), oracle_.scopes());
    return step;
}

Chronicle::Telling Chronicle::tell(const Mark& start, const Atoms& goal, const Allowance& allowance) {
    Telling telling;
    Events touched;
    const auto cite = [&](const Events& events, std::size_t at) {
        for (const EventId id : events)
            events_[id].citedAt = at;
        append(touched, events);
    };
    cite(eventsImplying(goal, events_.size()), entries_.size());
    for (std::size_t at = entries_.size(); at-- > start.entries;) {
        const Entry& entry = entries_[at];
        Atoms derives = neededConclusions(entry);
        if (derives.empty() && !entry.conflict)
            continue;
        oracle_.budget().check();
        Events cited;
        telling.steps.push_back(entry.move->lemma
                                    ? tellLemma(entry, derives, cited, allowance.share(0.5))
                                    : tellMove(entry, std::move(derives), cited, allowance.share(0.5)));
        cite(cited, at);
    }
    std::ranges::reverse(telling.steps);
    sortUnique(touched);
    for (const EventId id : touched) {
        events_[id].citedAt.reset();
        if (static_cast<std::size_t>(id) < start.events)
            telling.cited.push_back(id);
    }
    return telling;
}

} // namespace proofwalk
