#pragma once

#include "core/model/expr.hpp"

#include <functional>

namespace proofwalk {

using DomainOf = std::function<const Domain&(VarId)>;

/// Why one constraint narrows a domain, or fails.
struct Reason {
    /// The conclusion follows from the domains of these alone. Sorted.
    std::vector<VarId> variables;
    /// Tasks that the reason puts in order, by their starts.
    std::vector<std::pair<VarId, VarId>> orders;
    /// The variables are those of tasks that bring more work than their windows hold.
    bool overload = false;
};

/// Why the constraint implies the conclusion within these domains, none of them empty; without a conclusion,
/// why it fails. Nothing if its family has no short reason. As in lazy clause generation, a reason is made
/// only when it is asked for, since few narrowings end up in an explanation.
std::optional<Reason> reasonFor(const Expr& constraint, const DomainOf& domainOf,
                                const std::optional<Atom>& conclusion);

/// The variables of the reasons for all conclusions, or for the conflict if there are none. Nothing unless
/// each has a reason.
std::optional<std::vector<VarId>> variablesBehind(const Expr& constraint, const Domains& domains,
                                                  const Atoms& conclusions);

} // namespace proofwalk
