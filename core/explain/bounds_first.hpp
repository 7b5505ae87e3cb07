#pragma once

#include "core/explain/explanation.hpp"

namespace proofwalk {

/// A step of several constraints cannot be checked by hand over bounds that were only assumed. Where a few
/// steps of one constraint derive real bounds for its variables, they are put first, and it cites those.
void putBoundsFirst(const Model& model, std::vector<Step>& steps);

} // namespace proofwalk
