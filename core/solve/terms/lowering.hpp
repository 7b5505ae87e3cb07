#pragma once

#include "core/model/expr.hpp"
#include "core/solve/terms/term_graph.hpp"

namespace proofwalk {

/// Adds `expr` to the graph, and returns conditions that all hold exactly when it does.
Truths lower(TermGraph& graph, const Expr& expr);

} // namespace proofwalk
