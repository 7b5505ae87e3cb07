#pragma once

#include "app/cli/drawing.hpp"

namespace proofwalk {

/// Starts Qt without a display for as long as it takes, so no application object may exist.
std::string drawStep(const cli::StepDrawing& drawing);

} // namespace proofwalk
