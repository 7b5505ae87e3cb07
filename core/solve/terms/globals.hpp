#pragma once

#include "core/model/expr.hpp"
#include "core/solve/terms/term_graph.hpp"

namespace proofwalk {

/// The lowered arguments of one operator, terms and lists each in their own order. The rows of a table
/// follow its list of terms.
struct Operands {
    std::vector<Linear> terms;
    std::vector<std::vector<Linear>> lists;
};

/// Conditions that all hold exactly when the global constraint `op` does. If the constraint is `required`,
/// they may use the kinds of node that count natively; otherwise they can be negated and nested.
Truths lowerGlobal(TermGraph& graph, Op op, const Operands& operands, bool required);

/// The numbers in a list of constants.
Domain constantSet(const std::vector<Linear>& list);

} // namespace proofwalk
