#pragma once

#include "core/model/domain.hpp"

#include <compare>
#include <string_view>
#include <vector>

namespace proofwalk {

enum class Relation : std::uint8_t { Equal, NotEqual, AtMost, AtLeast };

/// "==", "!=", "<=" or ">=".
std::string_view symbolOf(Relation relation);

/// A comparison of one variable with a number.
struct Atom {
    VarId var = 0;
    Relation relation = Relation::Equal;
    Value value = 0;

    Atom negated() const;
    bool holdsFor(Value candidate) const;
    /// Whether every member of `domain` satisfies the atom.
    bool holdsIn(const Domain& domain) const;
    /// Removes the values that break the atom, and says whether there were any.
    bool applyTo(Domain& domain) const;

    auto operator<=>(const Atom&) const = default;
};

using Atoms = std::vector<Atom>;

void applyAll(const Atoms& atoms, Domains& domains);
Atoms negatedAll(const Atoms& atoms);

/// The atoms that narrow `before` to its non-empty subset `after`: one `==` if a single value is left, else
/// bounds and `!=`. Without `useBounds`, values lost at either end are listed too, as suits digits and
/// colours. Inner holes take an atom a value, so those that would bring the count above `mostHoles` are left
/// out, and the atoms then say less than `after`.
Atoms atomsBetween(VarId var, const Domain& before, const Domain& after, bool useBounds,
                   std::uint64_t mostHoles);

} // namespace proofwalk
