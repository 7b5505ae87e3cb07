#pragma once

#include "core/solve/terms/term_graph.hpp"

namespace proofwalk {

/// Whether a plain count shows that the required conditions cannot all hold: more terms than values, more
/// work than a window holds, a tour with no way on, a sum whose least is too large. These are the arguments
/// that SAT cannot find. The searches here only propose such counts, and each is added up again before it is
/// believed.
bool refutedByCounting(const TermGraph& graph, const Truths& required, const Budget& budget);

} // namespace proofwalk
