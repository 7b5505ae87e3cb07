#pragma once

#include "app/cli/command.hpp"
#include "core/answer/answer.hpp"

// What `explain` shares with the subcommands that show an explanation in another way.
namespace proofwalk::cli {

/// Reads the files and answers what the arguments ask, which are those of `explainCommand`. Prints the
/// warnings. The status is `Unknown` if time ran out.
Reply findAnswer(const Arguments& arguments);
/// Tells the user if time ran out or anything was left undone, and returns the status to end with.
ExitStatus reportOutcome(const Arguments& arguments, const Explanation& explanation);

} // namespace proofwalk::cli
