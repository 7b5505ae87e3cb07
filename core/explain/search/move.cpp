#include "core/explain/search/move.hpp"

#include "core/base/sorted.hpp"

namespace proofwalk {

Move& MoveTable::add(ConstraintIds constraints) {
    Move& move = moves_.emplace_back();
    move.size = std::ranges::count_if(constraints, [&](ConstraintId id) { return !oracle_.isExtra(id); });
    move.scope = oracle_.scopes().of(constraints);
    move.constraints = std::move(constraints);
    return move;
}

const Move* MoveTable::of(ConstraintIds constraints, Strength strength) {
    sortUnique(constraints);
    const Move*& known = known_[{constraints, strength}];
    if (known == nullptr) {
        Move& move = add(std::move(constraints));
        move.strength = strength;
        known = &move;
    }
    return known;
}

const Move* MoveTable::of(Step lemma) {
    Move& move = add(lemma.constraints);
    for (const Atoms* atoms : {&lemma.facts, &lemma.derives}) {
        for (const Atom& atom : *atoms)
            insertSorted(move.scope, atom.var);
    }
    move.lemma = std::move(lemma);
    return &move;
}

bool allHold(const Atoms& atoms, const Domains& domains) {
    return std::ranges::all_of(atoms, [&](const Atom& atom) { return atom.holdsIn(domains[atom.var]); });
}

void Player::assume(const Atom& atom) {
    if (atom.holdsIn(domains_[atom.var]))
        return;
    trail_.emplace_back(atom.var, domains_[atom.var]);
    atom.applyTo(domains_[atom.var]);
}

Effect Player::playLemma(const Step& lemma) {
    oracle_.addWork(10 + lemma.facts.size());
    if (!allHold(lemma.facts, domains_))
        return Effect::Nothing;
    const std::size_t start = mark();
    for (const Atom& atom : lemma.derives) {
        assume(atom);
        if (domains_[atom.var].empty()) {
            undoTo(start);
            return Effect::Conflict;
        }
    }
    if (lemma.isContradiction())
        return Effect::Conflict;
    return mark() > start ? Effect::Narrowed : Effect::Nothing;
}

Effect Player::play(const Move& move) {
    if (move.lemma)
        return playLemma(*move.lemma);
    const Narrowing& found = oracle_.narrow(move.constraints, domains_, move.strength);
    if (found.conflict)
        return Effect::Conflict;
    const std::size_t start = mark();
    for (const auto& [var, domain] : found.changes) {
        if (oracle_.model().variables[var].auxiliary)
            continue;
        trail_.emplace_back(var, std::move(domains_[var]));
        domains_[var] = domain;
    }
    return mark() > start ? Effect::Narrowed : Effect::Nothing;
}

void Player::undoTo(std::size_t mark) {
    for (; trail_.size() > mark; trail_.pop_back())
        domains_[trail_.back().first] = std::move(trail_.back().second);
}

} // namespace proofwalk
