#pragma once

#include "core/model/family.hpp"

#include <vector>

namespace proofwalk {

using NodeId = int;

/// The few things that the propagators and the SAT encoding know. Every node is a total function of its
/// arguments, so defining one never rules out an assignment; only requiring it does.
enum class Kind : std::uint8_t {
    /// `constant` is the number.
    Constant,
    /// `constant` is the variable's id.
    Variable,
    /// Σ weights · args + constant.
    Sum,
    Product,
    /// Of a dividend of at least 0 and a divisor of at least 1.
    Quotient,
    Remainder,
    Abs,
    Max,
    /// args[0] picks one of the others, from 0; an index beyond either end picks that end.
    Element,

    // Truth values, as 0 or 1.
    /// Σ weights · args + constant ≤ 0.
    AtMost,
    /// Σ weights · args + constant = 0.
    Equal,
    /// args[0] is in `set`.
    Member,
    /// Some argument is 1 where its weight is 1, or 0 where its weight is -1.
    Or,
};

/// Beyond `Kind::Or` lies a kind for each global constraint that has a propagator. Such a node is only ever
/// required to hold.
constexpr Kind kindOf(Op global) {
    return static_cast<Kind>(global);
}
static_assert(kindOf(Op::Xor) > Kind::Or);

struct Node {
    Kind kind = Kind::Constant;
    std::vector<NodeId> args;
    std::vector<Wide> weights;
    Wide constant = 0;
    Domain set;

    bool isLeaf() const { return kind == Kind::Constant || kind == Kind::Variable; }
    bool isTruth() const { return kind >= Kind::AtMost; }
    /// Null unless it is a global constraint.
    const Family* family() const { return kind > Kind::Or ? &familyOf(static_cast<Op>(kind)) : nullptr; }
    bool operator==(const Node&) const = default;
};

struct WideBounds {
    Wide low = 0;
    Wide high = 0;
};

inline WideBounds scaledBounds(Wide weight, const Domain& domain) {
    const Wide atMin = weight * domain.min();
    const Wide atMax = weight * domain.max();
    return weight > 0 ? WideBounds{atMin, atMax} : WideBounds{atMax, atMin};
}

/// Bounds of Σ weights · args + constant, where `of` holds a domain for every node.
WideBounds sumBounds(const Node& node, const Domains& of);

/// A set that holds every value of an inner node while its arguments stay within `of`. It is exact once they
/// are all fixed, except for global constraints.
Domain forwardRange(const Node& node, const Domains& of);

} // namespace proofwalk
