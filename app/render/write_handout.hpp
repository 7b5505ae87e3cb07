#pragma once

#include "app/cli/step_drawing.hpp"

namespace proofwalk {

/// Starts Qt as `drawStep` does.
std::string writeHandout(const cli::HandoutOrder& order, const Budget& budget);

} // namespace proofwalk
