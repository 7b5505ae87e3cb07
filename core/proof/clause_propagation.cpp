#include "core/proof/clause_propagation.hpp"

#include "core/proof/proof.hpp"

namespace proofwalk {

ClausePropagation::Outcome ClausePropagation::apply(const Atoms& clause) {
    Atoms open;
    for (const Atom& atom : clause) {
        if (atom.negated().holdsIn(domains_[atom.var]))
            continue;
        if (!open.empty() && open[0].var != atom.var)
            return Outcome::Idle;
        open.push_back(atom);
    }
    if (open.empty())
        return Outcome::Conflict;
    Domain& domain = domains_[open[0].var];
    touched_.push_back(open[0].var);
    return domain.intersect(allowedBy(open, domain)) ? Outcome::Narrowed : Outcome::Idle;
}

std::optional<std::vector<int>> ClausePropagation::derive(const Atoms& claim,
                                                          const std::vector<const Atoms*>& clauses) {
    bool conflict = false;
    for (const Atom& atom : claim) {
        touched_.push_back(atom.var);
        atom.negated().applyTo(domains_[atom.var]);
        conflict = conflict || domains_[atom.var].empty();
    }
    std::vector<int> used;
    for (bool narrowed = true; narrowed && !conflict;) {
        narrowed = false;
        for (int position = 0; position < std::ssize(clauses) && !conflict; ++position) {
            const Outcome outcome = apply(*clauses[position]);
            if (outcome != Outcome::Idle)
                used.push_back(position);
            narrowed = narrowed || outcome == Outcome::Narrowed;
            conflict = outcome == Outcome::Conflict;
        }
    }
    for (; !touched_.empty(); touched_.pop_back())
        domains_[touched_.back()] = declared_[touched_.back()];
    return conflict ? std::optional(std::move(used)) : std::nullopt;
}

} // namespace proofwalk
