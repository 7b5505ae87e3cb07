#include "core/proof/line_checks.hpp"

#include "core/base/sorted.hpp"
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

bool InferenceChecker::clash(const ConstraintIds& constraints) {
    return oracle_.solve(constraints, domains_) == Answer::Unsatisfiable;
}

ConstraintIds InferenceChecker::withMemberships(ConstraintIds constraints, std::vector<VarId> vars) const {
    append(vars, oracle_.scopes().of(constraints));
    for (const VarId var : vars) {
        for (const ConstraintId id : oracle_.scopes().constraintsOn(var)) {
            if (oracle_.exprOf(id).op == Op::In)
                insertSorted(constraints, id);
        }
    }
    return constraints;
}

std::optional<ConstraintIds> InferenceChecker::search(const ProofLine& line) {
    std::vector<VarId> vars;
    for (const Atom& atom : line.clause) {
        if (domains_[atom.var].empty())
            return ConstraintIds{};
        if (!oracle_.declared()[atom.var].fixed())
            insertSorted(vars, atom.var);
    }
    ConstraintIds candidates;
    if (line.constraint)
        candidates = {*line.constraint};
    else if (vars.empty())
        candidates = firstIndices(oracle_.model().constraints.size());
    for (std::size_t i = 0; !line.constraint && i < vars.size(); ++i)
        append(candidates, oracle_.scopes().constraintsOn(vars[i]));
    sortUnique(candidates);
    std::stable_partition(candidates.begin(), candidates.end(), [&](ConstraintId id) {
        return std::ranges::includes(oracle_.scopes().of(id), vars);
    });
    for (const ConstraintId id : candidates) {
        if (clash({id}))
            return ConstraintIds{id};
    }
    const ConstraintIds wider = withMemberships(line.constraint ? candidates : ConstraintIds{}, vars);
    return clash(wider) ? std::optional(wider) : std::nullopt;
}

std::optional<ConstraintIds> InferenceChecker::support(const ProofLine& line) {
    if (line.trivial)
        return ConstraintIds{};
    if (line.unknownTag)
        return std::nullopt;
    for (const Atom& atom : line.clause)
        atom.negated().applyTo(domains_[atom.var]);
    std::optional<ConstraintIds> found = search(line);
    for (const Atom& atom : line.clause)
        domains_[atom.var] = oracle_.declared()[atom.var];
    return found;
}

} // namespace proofwalk
