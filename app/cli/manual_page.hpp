#pragma once

#include "app/cli/command.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace proofwalk::cli {

/// What installing calls the program with, to fill in packaging/shell/proofwalk.1.in.
inline constexpr std::string_view manualArgument = "--manual-commands";

/// A subsection of a man page for each subcommand, with its options.
std::string manualSections(const std::vector<Command>& commands);

} // namespace proofwalk::cli
