#pragma once

#include <string>
#include <vector>

namespace proofwalk {

/// Creates the QApplication and shows the window on `files`, read together, or on the start page if there are
/// none. Returns the exit status once the window has closed.
int runWindow(int argc, char** argv, const std::vector<std::string>& files);

} // namespace proofwalk
