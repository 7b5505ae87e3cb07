#pragma once

#include "app/cli/command_line.hpp"

// Each of these starts Qt without a display for as long as it takes, so no application object may exist.
namespace proofwalk {

std::string drawStep(const cli::StepDrawing& drawing);
std::string writeHandout(const cli::HandoutOrder& order, const Budget& budget);
/// The plots of the Compare page. `format` is "png", "svg" or "pdf".
std::string plotComparison(const std::vector<ResultRow>& rows, const std::string& format);

} // namespace proofwalk
