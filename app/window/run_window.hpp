#pragma once

#include <stop_token>
#include <string>
#include <vector>

namespace proofwalk {

class Session;

/// Creates the QApplication and shows the window on `files`, read together, or on the start page if there are
/// none. Returns the exit status once the window has closed, or a stop has been requested.
int runWindow(int argc, char** argv, const std::vector<std::string>& files, const std::stop_token& stop = {});

/// The event loop of that. A stop or an exception leaves no chance to ask about unsaved digits, so they are
/// put in a file.
int runUntilStopped(Session& session, const std::stop_token& stop);

} // namespace proofwalk
