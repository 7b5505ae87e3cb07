#pragma once

#include "core/model/model.hpp"

#include <functional>

// Builds expressions the way a person would write them. Where a truth value belongs, pass only 0 or 1.
namespace proofwalk::flatzinc {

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
/// `result == truth`.
Expr equivalence(Expr result, Expr truth);
Expr plus(Expr term, Value offset);
Expr sumOf(Exprs terms);

/// That `term`, which is always defined and lies within `bounds`, is one of `values`.
Expr membership(const Expr& term, Interval bounds, Domain values);

struct Weighted {
    Value weight = 0;
    Expr term;
};

/// The weighted sum compared with `limit`, with terms moved across so that no minus sign is left.
Expr linearComparison(Op comparison, const std::vector<Weighted>& terms, Value limit);
Expr linearSum(const std::vector<Weighted>& terms, Value constant);

/// Replaces each variable, and tidies the connectives above it.
Expr substituted(const Expr& expr, const std::function<Expr(VarId)>& replacement);

/// Judges by the operators alone.
bool mayBeUndefined(const Expr& term);
std::size_t nodeCount(const Expr& expr);

} // namespace proofwalk::flatzinc
