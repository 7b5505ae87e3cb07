#include "core/model/atom.hpp"

#include "core/base/sorted.hpp"

#include <array>

namespace proofwalk {

std::string_view symbolOf(Relation relation) {
    static constexpr std::array<std::string_view, 4> symbols{"==", "!=", "<=", ">="};
    return symbols.at(static_cast<std::size_t>(relation));
}

Atom Atom::negated() const {
    switch (relation) {
    case Relation::Equal:
        return {var, Relation::NotEqual, value};
    case Relation::NotEqual:
        return {var, Relation::Equal, value};
    case Relation::AtMost:
        return {var, Relation::AtLeast, value + 1};
    case Relation::AtLeast:
        break;
    }
    return {var, Relation::AtMost, value - 1};
}

bool Atom::holdsFor(Value candidate) const {
    switch (relation) {
    case Relation::Equal:
        return candidate == value;
    case Relation::NotEqual:
        return candidate != value;
    case Relation::AtMost:
        return candidate <= value;
    case Relation::AtLeast:
        break;
    }
    return candidate >= value;
}

bool Atom::holdsIn(const Domain& domain) const {
    if (relation == Relation::NotEqual)
        return !domain.contains(value);
    return domain.empty() || (holdsFor(domain.min()) && holdsFor(domain.max()));
}

bool Atom::applyTo(Domain& domain) const {
    switch (relation) {
    case Relation::Equal:
        return domain.assign(value);
    case Relation::NotEqual:
        return domain.remove(value);
    case Relation::AtMost:
        return domain.removeAbove(value);
    case Relation::AtLeast:
        break;
    }
    return domain.removeBelow(value);
}

void applyAll(const Atoms& atoms, Domains& domains) {
    for (const Atom& atom : atoms)
        atom.applyTo(domains[atom.var]);
}

Atoms negatedAll(const Atoms& atoms) {
    return transformed(atoms, &Atom::negated);
}

Atoms atomsBetween(VarId var, const Domain& before, const Domain& after, bool useBounds,
                   std::uint64_t mostHoles) {
    if (after == before)
        return {};
    if (after.fixed())
        return {{var, Relation::Equal, after.min()}};
    Atoms atoms;
    Domain lost = before.without(after);
    if (useBounds || lost.size() > mostHoles) {
        if (lost.removeBelow(after.min()))
            atoms.push_back({var, Relation::AtLeast, after.min()});
        if (lost.removeAbove(after.max()))
            atoms.push_back({var, Relation::AtMost, after.max()});
    }
    if (lost.size() <= mostHoles) {
        for (const Value value : lost.values())
            atoms.push_back({var, Relation::NotEqual, value});
    }
    return atoms;
}

} // namespace proofwalk
