#include "app/cli/command.hpp"
#include "core/explain/check.hpp"
#include "core/explain/explain.hpp"
#include "core/formats/explanation_json.hpp"
#include "core/formats/text_writer.hpp"
#include "core/wording/phrases.hpp"
#include "core/wording/wording.hpp"

namespace proofwalk::cli {
namespace {

/// Says why not, and with what status to end, unless the saved explanation may be shown.
std::optional<ExitStatus> refuseSaved(const Model& model, Explanation& saved, const Budget& budget) {
    const CheckResult result = checkExplanation(model, saved, budget);
    if (result.fault) {
        printMessage("the saved explanation is wrong: " + *result.fault);
        return ExitStatus::BadInput;
    }
    if (result.undecided == 0)
        return std::nullopt;
    if (!budget.cancelled())
        printMessage("time ran out with " + counted(result.undecided, "claim") +
                     " of the saved explanation unchecked");
    return ExitStatus::OutOfTime;
}

ExitStatus runExplain(const Arguments& arguments) {
    const ExplainOptions options{arguments.values.at("--method"), arguments.wholeNumber("--seed")};
    const Budget budget = arguments.budget();
    Input input = arguments.readFiles();
    if (input.explanation) {
        if (const std::optional<ExitStatus> status = refuseSaved(input.model, *input.explanation, budget))
            return *status;
    }
    Explanation explanation =
        input.explanation ? std::move(*input.explanation) : explain(input.model, options, budget);
    const bool answered = explanation.status != Status::Unknown;
    if (!answered && budget.cancelled())
        return ExitStatus::Cancelled;
    // Saved sentences are made anew too, since the check says nothing about them.
    addWords(input.model, explanation);
    if (arguments.values.at("--format") == "json")
        arguments.writeResult(writeExplanationJson(input.model, explanation));
    else if (answered)
        arguments.writeResult(writeExplanationText(input.model, explanation));
    if (!answered)
        printMessage(
            "time ran out before any answer was found; try a longer --time-limit or another --method");
    else if (explanation.cutShort)
        printMessage("the work was cut short, so this is the best answer found by then");
    return answered ? ExitStatus::Answered : ExitStatus::OutOfTime;
}

Option methodOption() {
    Option option{"--method", "M", "How to find the steps", {}, std::string(defaultMethod())};
    for (const MethodInfo& method : methods()) {
        option.choices.emplace_back(method.name);
        option.help.append("\n  ").append(method.name).append(": ").append(method.summary);
    }
    return option;
}

} // namespace

Command explainCommand() {
    return {"explain",
            "Explain why a model has no solution, or give a solution",
            "A model, or a saved explanation to check and show again; - is standard input",
            {methodOption(),
             {"--format", "F", "text or json", {"text", "json"}, "text"},
             outputOption(),
             timeLimitOption(),
             {"--seed", "N", "Varies the search; the same seed gives the same steps", {}, "0"}},
            runExplain};
}

} // namespace proofwalk::cli
