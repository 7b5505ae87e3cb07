#pragma once

#include "core/formats/flatzinc/definitions.hpp"

namespace proofwalk::flatzinc {

/// A user constraint.
struct Group {
    Expr expr;
    /// The items that it states, in file order, without the definitions that it only uses. Never empty.
    std::vector<std::size_t> items;
};

struct Grouping {
    /// In the order of their first items.
    std::vector<Group> groups;
    /// For each item, as `FlatConstraint::owners`.
    std::vector<std::vector<ConstraintId>> owners;
};

/// Gathers flat constraints into user constraints that together allow the same values of the visible
/// variables.
Grouping groupItems(std::vector<Item> items, const std::vector<Variable>& variables);

} // namespace proofwalk::flatzinc
