#pragma once

#include "app/cli/drawing.hpp"

#include <functional>
#include <string>
#include <vector>

namespace proofwalk::cli {

/// Opens the window on these files, and returns the exit status.
using WindowOpener = std::function<int(const std::vector<std::string>& files)>;

/// Runs the subcommand that the arguments name, or `openWindow` if they name none. Returns the exit status.
/// Every failure becomes a message on standard error.
int runCommandLine(int argc, char** argv, const WindowOpener& openWindow, const StepDrawer& drawStep,
                   const ComparisonPlotter& plot, const HandoutWriter& writeHandout);

} // namespace proofwalk::cli
