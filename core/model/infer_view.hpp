#pragma once

#include "core/model/model.hpp"

namespace proofwalk {

/// The model's own view if it has one. Otherwise a grid if its groups of distinct variables form a Latin
/// square or Sudoku, or a schedule if it has tasks of constant duration on resources; else the general view.
/// A view is inferred only if it leaves out next to nothing, so that the picture tells the whole story.
View inferView(const Model& model);

} // namespace proofwalk
