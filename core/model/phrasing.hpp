#pragma once

#include "core/model/expr.hpp"

// Builds expressions the way a person would write them. Where a truth value belongs, pass only 0 or 1.
namespace proofwalk::phrasing {

using Exprs = std::vector<Expr>;

/// Unlike a braced list, this moves its arguments.
template <class... Args>
Expr make(Op op, Args&&... args) {
    Expr result{op};
    result.args.reserve(sizeof...(args));
    (result.args.push_back(std::forward<Args>(args)), ...);
    return result;
}

Expr allOf(Exprs parts);
Expr anyOf(Exprs parts);
Expr negation(Expr truth);
Expr implication(Expr condition, Expr consequence);
Expr plus(Expr term, Value offset);
Expr sumOf(Exprs terms);

/// Judges by the operators alone.
bool mayBeUndefined(const Expr& term);

} // namespace proofwalk::phrasing
