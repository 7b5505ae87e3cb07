#include "app/cli/command.hpp"
#include "core/explain/check.hpp"
#include "core/wording/phrases.hpp"
#include "core/wording/wording.hpp"

namespace proofwalk::cli {
namespace {

ExitStatus reportFault(const Arguments& arguments, const std::string& fault) {
    arguments.writeResult("Fault: " + printable(fault) + '\n');
    return ExitStatus::Fault;
}

ExitStatus runCheck(const Arguments& arguments) {
    const Budget budget = arguments.budget();
    Input input;
    try {
        input = arguments.readFiles();
    } catch (const InputError& error) {
        if (error.kind() != InputError::Kind::Mismatch)
            throw;
        return reportFault(arguments, error.what());
    }
    if (!input.explanation)
        throw UsageError("check needs an explanation, but " + arguments.files.front() + " is only a model");
    const CheckResult result = checkExplanation(input.model, *input.explanation, budget);
    if (result.fault)
        return reportFault(arguments, *result.fault);
    if (result.undecided > 0) {
        if (!budget.cancelled())
            printMessage("undecided: time ran out with " + counted(result.undecided, "claim") +
                         " neither confirmed nor refuted");
        return ExitStatus::OutOfTime;
    }
    arguments.writeResult("Valid. " + printable(summaryText(input.model, *input.explanation)) + '\n');
    return ExitStatus::Answered;
}

} // namespace

Command checkCommand() {
    return {"check",
            "Check every claim of an explanation against its model",
            "A model and an explanation, or a saved explanation that holds its model",
            {timeLimitOption()},
            runCheck};
}

} // namespace proofwalk::cli
