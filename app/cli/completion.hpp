#pragma once

#include "app/cli/command.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace proofwalk::cli {

/// What the scripts in packaging/shell call the program with, followed by the words typed so far.
inline constexpr std::string_view completeArgument = "--complete";

/// What may stand for the last of `words`, which follow the program's name. The first line is `files`,
/// `folders` or `nothing`: what the shell should add by itself. Each other is a word, a tab and its help.
std::string completions(const std::vector<Command>& commands, std::vector<std::string> words);

} // namespace proofwalk::cli
