#pragma once

#include "core/model/model.hpp"
#include "core/model/phrasing.hpp"

#include <functional>

// More of `phrasing`, for the comparisons and sums of FlatZinc.
namespace proofwalk::flatzinc {

using namespace phrasing;

inline Expr number(Value value) {
    return Expr::constant(value);
}

/// Its members as constants.
Expr listOf(const Domain& values);
/// `result == truth`.
Expr equivalence(Expr result, Expr truth);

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

std::size_t nodeCount(const Expr& expr);

} // namespace proofwalk::flatzinc
