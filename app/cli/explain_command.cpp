#include "app/cli/explain_command.hpp"

#include "app/cli/question_options.hpp"
#include "core/explain/check.hpp"
#include "core/explain/explain.hpp"
#include "core/explain/questions/optimum.hpp"
#include "core/external/explain_with_pumpkin.hpp"
#include "core/formats/explanation_json.hpp"
#include "core/formats/minizinc/second_opinion.hpp"
#include "core/formats/solver_limit.hpp"
#include "core/formats/text_writer.hpp"
#include "core/wording/phrases.hpp"
#include "core/wording/wording.hpp"

#include <algorithm>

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
        printMessage(whyUndecided(budget) + " with " + counted(result.undecided, "claim") +
                     " of the saved explanation unchecked");
    return ExitStatus::OutOfTime;
}

ExplainOptions optionsOf(const Arguments& arguments) {
    // Far beyond any use, and small enough that the work counted from them cannot overflow.
    constexpr std::uint64_t most = 1'000'000;
    return {.method = arguments.has("--method") ? arguments.values.at("--method") : "",
            .seed = arguments.wholeNumber("--seed"),
            .effort = arguments.wholeNumber("--effort", 1, most),
            .maxStep = arguments.wholeNumber("--max-step", 1, most),
            .breakdown = arguments.has("--breakdown")};
}

void breakDownSaved(const Model& model, Explanation& saved, const ExplainOptions& options,
                    const Budget& budget) {
    const Model whole = withAssumed(model, saved);
    for (Step& step : saved.steps) {
        if (step.breakdown || step.constraints.size() < 2)
            continue;
        if (std::optional<Step> opened = breakDown(whole, step, options, budget))
            step = std::move(*opened);
        else if (budget.spent())
            saved.cutShort = true;
    }
}

void reportUnopened(const std::vector<Step>& steps) {
    const auto count = std::ranges::count_if(
        steps, [](const Step& step) { return step.constraints.size() > 1 && !step.breakdown; });
    if (count > 0)
        printMessage("no breakdown was found for " + counted(count, "step") +
                     "; a higher --effort may find one");
}

/// A job shop that lacks a deadline gets its model here.
Explanation explainInput(const Arguments& arguments, Input& input, ExplainOptions options,
                         const Budget& budget) {
    const bool pumpkin = arguments.values.at("--prover") == "pumpkin";
    if (pumpkin && input.proof)
        throw UsageError("a proof was given, so there is nothing for --prover to do");
    if (options.method.empty())
        options.method = pumpkin || input.proof ? defaultProofMethod() : defaultMethod();
    if (pumpkin && !std::ranges::find(methods(), options.method, &MethodInfo::name)->usesProof)
        throw UsageError("the method " + options.method +
                         " uses no proof, so there is nothing for --prover to do");
    if (std::optional<Explanation> answer = answerQuestion(arguments, input, options, budget))
        return std::move(*answer);
    if (input.lacksDeadline()) {
        ShortestSchedule shortest =
            explainShortestSchedule(*input.jobShop, input.model.name, options, budget);
        input.model = std::move(shortest.model);
        return std::move(shortest.explanation);
    }
    options.proof = input.proof;
    Explanation answer =
        pumpkin ? explainWithPumpkin(input.model, options, budget) : explain(input.model, options, budget);
    return arguments.has("--any-solution") ? answer
                                           : optimised(input.model, std::move(answer), options, budget);
}

ExitStatus runExplain(const Arguments& arguments) {
    Input input = readForExplaining(arguments);
    if (const std::optional<ExitStatus> status = findExplanation(arguments, input))
        return *status;
    const Explanation& explanation = *input.explanation;
    const TextStyle style = arguments.outputFile() ? TextStyle() : standardOutputStyle();
    if (arguments.values.at("--format") == "json")
        arguments.writeResult(writeExplanationJson(input.model, explanation));
    else if (explanation.status != Status::Unknown)
        arguments.writeResult(writeExplanationText(input.model, explanation, style,
                                                   !arguments.has("--breakdown"),
                                                   unforcedText(arguments, input.model, explanation)));
    return reportOutcome(arguments, explanation);
}

Option methodOption() {
    Option option{"--method", "M",
                  "How to find the steps; by default " + std::string(defaultMethod()) + ", or " +
                      std::string(defaultProofMethod()) + " from a proof"};
    for (const MethodInfo& method : methods()) {
        option.choices.emplace_back(method.name);
        option.help.append("\n  ").append(method.name).append(": ").append(method.summary);
    }
    return option;
}

} // namespace

Input readForExplaining(const Arguments& arguments) {
    ProgressLine progress("reading");
    // Not while a person may be typing the model.
    if (std::ranges::count(arguments.files, "-") > 0)
        progress.finish();
    // Without a deadline, there is only the shortest schedule to ask for.
    return arguments.readFiles(!asksQuestion(arguments) && !arguments.has("--any-solution") &&
                               arguments.values.at("--prover") == "built-in");
}

std::optional<ExitStatus> findExplanation(const Arguments& arguments, Input& input) {
    const ExplainOptions options = optionsOf(arguments);
    ProgressLine progress("explaining");
    const Budget budget = arguments.budget(progress.listener());
    // The ids that --keep names are the same for any deadline.
    const std::optional<RepairOptions> repairs =
        input.lacksDeadline() && arguments.has("--repairs")
            ? repairOptionsOf(arguments, jobShopModel(*input.jobShop, makespanUpperBound(*input.jobShop), ""))
            : repairOptionsOf(arguments, input.model);
    SecondOpinion secondOpinion(input, budget);
    if (input.explanation && !asksQuestion(arguments)) {
        if (const std::optional<ExitStatus> status = refuseSaved(input.model, *input.explanation, budget))
            return status;
        if (options.breakdown)
            breakDownSaved(input.model, *input.explanation, options, budget);
    } else {
        input.explanation = explainInput(arguments, input, options, repairs ? budget.share(0.6) : budget);
    }
    secondOpinion.vet(*input.explanation);
    if (repairs)
        addRepairs(input.model, *input.explanation, *repairs, budget);
    printWarnings(input.explanation->warnings);
    if (input.explanation->status == Status::Unknown && budget.cancelled())
        return ExitStatus::Cancelled;
    if (const auto warning = solverLimitWarning(*input.explanation, budget, arguments.files.front()))
        printWarnings({*warning});
    // Saved sentences are made anew too, since the check says nothing about them.
    addWords(input.model, *input.explanation);
    return std::nullopt;
}

ExitStatus reportOutcome(const Arguments& arguments, const Explanation& explanation) {
    const bool answered = explanation.status != Status::Unknown;
    if (!answered)
        printMessage(
            "time ran out before any answer was found; try a longer --time-limit or another --method");
    else if (explanation.cutShort)
        printMessage("the work was cut short, so this is the best answer found by then");
    else if (arguments.has("--breakdown"))
        reportUnopened(explanation.steps);
    return answered ? ExitStatus::Answered : ExitStatus::OutOfTime;
}

Command explainCommand(const HandoutWriter& write) {
    Command command{
        "explain",
        "Explain why a model has no solution, or give a solution",
        "A model, with its proof if it has one, or a saved explanation to check and show again; - is "
        "standard input",
        {methodOption(),
         {"--prover",
          "P",
          "Who writes the proof for a proof method: built-in or pumpkin",
          {"built-in", "pumpkin"},
          "built-in"},
         {"--format",
          "F",
          "text, json, html (one page that steps through the pictures) or pdf (a handout)",
          {"text", "json", "html", "pdf"},
          "text"},
         instanceOption(),
         deadlineOption(),
         dataOption(),
         outputOption(),
         timeLimitOption(),
         seedOption(),
         {"--effort", "N", "Multiplies the work that concise and breakdowns may spend", {}, "1"},
         {"--max-step", "K", "Lets concise use up to K constraints in a step, to save steps", {}, "1"},
         {"--breakdown", "", "Open every step of more than one constraint into cases"}},
        [write](const Arguments& arguments) {
            const std::string& format = arguments.values.at("--format");
            return format == "html" || format == "pdf" ? runHandout(arguments, write) : runExplain(arguments);
        }};
    const std::vector<Option> questions = questionOptions();
    command.options.insert(command.options.end(), questions.begin(), questions.end());
    return command;
}

} // namespace proofwalk::cli
