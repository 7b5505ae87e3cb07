#include "app/cli/explain_command.hpp"
#include "app/cli/question_options.hpp"

#include <unistd.h>

namespace proofwalk::cli {
namespace {

bool writesToTerminal(const Arguments& arguments) {
    const std::string output = arguments.outputFile().value_or("/dev/stdout");
    return output == "/dev/tty" || (output == "/dev/stdout" && ::isatty(STDOUT_FILENO) == 1);
}

} // namespace

ExitStatus runHandout(const Arguments& arguments, const HandoutWriter& write) {
    HandoutOrder order{.pdf = arguments.values.at("--format") == "pdf"};
    if (order.pdf && writesToTerminal(arguments))
        throw UsageError("a PDF cannot be written to a terminal; add -o OUT.pdf");
    Input input = readForExplaining(arguments);
    if (const std::optional<ExitStatus> status = findExplanation(arguments, input))
        return *status;
    if (input.explanation->status == Status::Unknown)
        return reportOutcome(arguments, *input.explanation);
    order.summary = unforcedText(arguments, input.model, *input.explanation);
    order.model = std::make_shared<const Model>(withAssumed(std::move(input.model), *input.explanation));
    order.explanation = std::make_shared<const Explanation>(std::move(*input.explanation));
    ProgressLine progress("drawing");
    // The time limit is for the search: the answer found by then must still be written, and so must one
    // whose search Ctrl-C has ended.
    const Budget budget(std::nullopt, arguments.stop.stop_requested() ? std::stop_token() : arguments.stop,
                        progress.listener());
    std::string bytes;
    try {
        bytes = write(order, budget);
    } catch (const Interrupted&) {
        return ExitStatus::Cancelled;
    }
    progress.finish();
    arguments.writeResult(bytes);
    return reportOutcome(arguments, *order.explanation);
}

} // namespace proofwalk::cli
