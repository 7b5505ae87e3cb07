#pragma once

#include <stop_token>

namespace proofwalk {

class MainWindow;

/// Runs the event loop until the window is closed or a stop is requested, and returns the exit status.
/// A stop or an exception leaves no chance to ask about unsaved digits, so they are put in a file.
int runUntilStopped(MainWindow& window, const std::stop_token& stop);

} // namespace proofwalk
