#pragma once

#include "app/cli/command.hpp"
#include "core/explain/questions/repairs.hpp"

// The options of `explain` that go beyond "why is there no solution".
namespace proofwalk::cli {

std::vector<Option> questionOptions();

/// The answer to --why, --why-not or --solve; nothing if none was given. Throws `UsageError` and
/// `InputError`.
std::optional<Explanation> answerQuestion(const Arguments& arguments, const Input& input,
                                          const ExplainOptions& options, const Budget& budget);
bool asksQuestion(const Arguments& arguments);

/// What --repairs and --keep ask for, checked before any work is done. Throws `UsageError`.
std::optional<RepairOptions> repairOptionsOf(const Arguments& arguments, const Model& model);

/// What a solution means as the answer to `--why` or `--solve`; empty for any other answer.
std::string unforcedText(const Arguments& arguments, const Model& model, const Explanation& answer);

} // namespace proofwalk::cli
