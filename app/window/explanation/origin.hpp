#pragma once

#include "app/window/explanation/level.hpp"
#include "widgets/focus.hpp"

// Where a click on a fact, a variable or a constraint leads.
namespace proofwalk {

/// The places of one level that stand behind the focus, sorted: the steps that gave a fact or the heading
/// of the case that supposes it, or else the steps that use a constraint.
std::vector<int> placesBehind(const Level& level, const Focus& focus);

/// The reader's position after following the focus, which may lead out of a breakdown. A fact leads to the
/// step that completed it, and a constraint to its next use, round and round. Nothing if there is no such
/// step.
std::optional<Levels> follow(Levels levels, const Focus& focus);

} // namespace proofwalk
