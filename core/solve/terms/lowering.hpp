#pragma once

#include "core/model/expr.hpp"
#include "core/solve/terms/term_graph.hpp"

namespace proofwalk {

/// Adds `expr` to the graph, and returns conditions that all hold exactly when it does.
/// Unless it is `required`, they can be negated. The variables -1, -2 and so on stand for the terms of
/// `shared`.
Truths lower(TermGraph& graph, const Expr& expr, bool required = true, std::vector<Linear> shared = {});

} // namespace proofwalk
