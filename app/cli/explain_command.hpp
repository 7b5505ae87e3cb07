#pragma once

#include "app/cli/command.hpp"

// What `explain` shares with the subcommands that show an explanation in another way.
namespace proofwalk::cli {

/// As `Arguments::readFiles`, with a progress line. A job shop may lack its deadline if the options allow.
Input readForExplaining(const Arguments& arguments);
/// Leaves in `input.explanation` the saved one, checked, or else a new one, with its words. Its status is
/// `Unknown` if time ran out. If there is nothing to show, returns the status to end with.
/// The arguments are those of `explainCommand`.
std::optional<ExitStatus> findExplanation(const Arguments& arguments, Input& input);
/// `explain` with the format html or pdf.
ExitStatus runHandout(const Arguments& arguments, const HandoutWriter& write);
/// Tells the user if time ran out or anything was left undone, and returns the status to end with.
ExitStatus reportOutcome(const Arguments& arguments, const Explanation& explanation);

} // namespace proofwalk::cli
