#pragma once

#include <stop_token>
#include <string>
#include <vector>

namespace proofwalk {

/// Creates the QApplication and shows the window on `files`, read together, or on the start page if there are
/// none. Returns the exit status once the window has closed, or a stop has been requested.
int runWindow(int argc, char** argv, const std::vector<std::string>& files, const std::stop_token& stop = {});

} // namespace proofwalk
