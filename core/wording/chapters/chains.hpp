#pragma once

#include "core/wording/chapters/grounds.hpp"

// Steps that pass a bound along "A before B", "B before C" are one thought: the gaps add up.
namespace proofwalk::wording {

struct Chain {
    /// Each comes before the next, and none comes twice.
    std::vector<VarId> vars;
    /// One for each link.
    std::vector<ConstraintId> constraints;
    /// The last variable is at least so much greater than the first.
    Wide total = 0;
    /// The lower bound of the first variable, the upper bound of the last, or both.
    std::vector<Grounds::Use> ends;
    /// Of a contradiction: how far apart those bounds are.
    Wide room = 0;
};

/// Whether the step's one constraint puts two variables in order.
bool isLink(const Model& model, const Step& step);

/// The links of this step and of those just behind it, if they are at least two and, with the bounds at
/// their ends, account for its one conclusion or its contradiction.
std::optional<Chain> chainTo(const Argument& argument, std::size_t step);

/// A clause such as "A, B and C come in that order, which puts C at least 7 after A".
std::string chainText(const Argument& argument, const Chain& chain, Detail detail);

} // namespace proofwalk::wording
