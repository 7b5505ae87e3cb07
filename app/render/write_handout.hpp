#pragma once

#include "app/cli/drawing.hpp"

namespace proofwalk {

/// Starts Qt as `drawStep` does.
std::string writeHandout(const cli::HandoutOrder& order, const Budget& budget);

} // namespace proofwalk
