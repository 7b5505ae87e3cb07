#pragma once

#include "core/model/model.hpp"

namespace proofwalk::flatzinc {

/// A flat constraint, with what its annotations say of it.
struct Item {
    Expr expr;
    /// The variable that it claims to define. This is only a hint.
    std::optional<VarId> defines;
    /// Items with the same origin, unless it is empty, come from one user constraint.
    std::string origin;
    /// Whether the user named that origin, which then keeps apart from other named ones.
    bool named = false;
};

/// An item that gives an auxiliary variable its value.
struct Definition {
    enum class Reach : std::uint8_t {
        /// The value always exists and lies in the variable's domain, so the item rules nothing out.
        Total,
        /// The value always exists, but may miss the domain.
        Narrowing,
        /// The value may be undefined.
        Partial,
    };

    VarId var = 0;
    std::size_t item = 0;
    Expr value;
    Reach reach = Reach::Total;
    /// Of `value`.
    Interval bounds;
    std::vector<VarId> inputs;
};

/// What `var` equals, if the equation is linear and gives it a weight of 1 or -1.
std::optional<Expr> solveLinear(const Expr& equation, VarId var);

/// At most one for each variable and each item, and each after those of its inputs. An item `b implies c`
/// counts as `b == c` where making `b` true can break no other item.
std::vector<Definition> findDefinitions(const std::vector<Item>& items,
                                        const std::vector<Variable>& variables);

} // namespace proofwalk::flatzinc
