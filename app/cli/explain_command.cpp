#include "app/cli/command.hpp"
#include "core/base/phrases.hpp"
#include "core/formats/explanation_json.hpp"
#include "core/formats/telling.hpp"
#include "core/formats/text_writer.hpp"
#include "core/formats/typed_atom.hpp"

#include <algorithm>
#include <array>

#include <unistd.h>

namespace proofwalk::cli {
namespace {

bool asksQuestion(const Arguments& arguments) {
    const auto asked = std::ranges::count_if(std::array{"--why", "--why-not", "--solve"},
                                             [&](const char* name) { return arguments.has(name); });
    if (asked > 1)
        throw UsageError("ask one of --why, --why-not and --solve at a time");
    return asked == 1;
}

Question questionOf(const Arguments& arguments, const Model& model) {
    if (arguments.has("--why"))
        return {Question::Kind::Why, readTypedAtom(model, arguments.values.at("--why"))};
    if (arguments.has("--why-not"))
        return {Question::Kind::WhyNot, readTypedAtom(model, arguments.values.at("--why-not"))};
    return {};
}

RepairOptions repairOptionsOf(const Arguments& arguments, const Model& model) {
    RepairOptions options{arguments.wholeNumber("--repairs", 1, 100'000), keptByDefault(model)};
    for (auto [id, end] = arguments.repeated.equal_range("--keep"); id != end; ++id) {
        const auto found = std::ranges::find(model.constraints, id->second, &Constraint::id);
        if (found == model.constraints.end())
            throw UsageError("--keep: the model has no constraint with the id " + inQuotes(id->second));
        options.keep.push_back(static_cast<ConstraintId>(found - model.constraints.begin()));
    }
    return options;
}

/// Refuses options that `answer` would pass over, before any work is done.
Query queryOf(const Arguments& arguments, const Input& input) {
    // Far beyond any use, and small enough that the work counted from them cannot overflow.
    constexpr std::uint64_t most = 1'000'000;
    const std::string method = arguments.valueOf("--method");
    const bool pumpkin = arguments.valueOf("--prover") == "pumpkin";
    Query query{.options = {.method = method,
                            .seed = arguments.wholeNumber("--seed"),
                            .effort = arguments.wholeNumber("--effort", 1, most),
                            .maxStep = arguments.wholeNumber("--max-step", 1, most),
                            .breakdown = arguments.has("--breakdown")},
                .prover = pumpkin ? Prover::Pumpkin : Prover::BuiltIn,
                .anySolution = arguments.has("--any-solution")};
    // The ids that --keep names are the same for any deadline.
    if (arguments.has("--repairs") && input.lacksDeadline())
        query.repairs =
            repairOptionsOf(arguments, jobShopModel(*input.jobShop, makespanUpperBound(*input.jobShop), ""));
    else if (arguments.has("--repairs"))
        query.repairs = repairOptionsOf(arguments, input.model);
    else if (arguments.has("--keep"))
        throw UsageError("--keep goes with --repairs");
    if (input.explanation && !asksQuestion(arguments))
        return query;
    if (pumpkin && input.proof)
        throw UsageError("a proof was given, so there is nothing for --prover to do");
    if (pumpkin && !method.empty() && !usesProof(query.options))
        throw UsageError("the method " + method + " uses no proof, so there is nothing for --prover to do");
    if (!asksQuestion(arguments))
        return query;
    if (input.proof || pumpkin)
        throw UsageError("a question is answered without a solver's proof");
    if (!arguments.has("--why-not") && !method.empty() && method != defaultMethod())
        throw UsageError("--why and --solve work with the method " + std::string(defaultMethod()) + " only");
    query.question = questionOf(arguments, input.model);
    return query;
}

Input readForExplaining(const Arguments& arguments) {
    ProgressLine progress("reading");
    // Not while a person may be typing the model.
    if (std::ranges::count(arguments.files, "-") > 0)
        progress.finish();
    // Without a deadline, there is only the shortest schedule to ask for.
    return arguments.readFiles(!asksQuestion(arguments) && !arguments.has("--any-solution") &&
                               arguments.values.at("--prover") == "built-in");
}

void reportUnopened(const std::vector<Step>& steps) {
    const auto count = std::ranges::count_if(steps, isLump);
    if (count > 0)
        printMessage("no breakdown was found for " + counted(count, "step") +
                     "; a higher --effort may find one");
}

ExitStatus runExplain(const Arguments& arguments) {
    const Reply reply = findAnswer(arguments);
    const TextStyle style = arguments.outputFile() ? TextStyle() : standardOutputStyle();
    if (arguments.values.at("--format") == "json")
        arguments.writeResult(writeExplanationJson(reply.model, reply.explanation));
    else if (reply.explanation.status != Status::Unknown && arguments.has("--brief"))
        arguments.writeResult(writeBriefText(reply.model, reply.explanation, style, reply.unforced));
    else if (reply.explanation.status != Status::Unknown)
        arguments.writeResult(writeExplanationText(reply.model, reply.explanation, style,
                                                   !arguments.has("--breakdown"), reply.unforced));
    return reportOutcome(arguments, reply.explanation);
}

ExitStatus runHandout(const Arguments& arguments, const HandoutWriter& write) {
    HandoutOrder order{.pdf = arguments.values.at("--format") == "pdf", .brief = arguments.has("--brief")};
    const std::string output = arguments.outputFile().value_or("/dev/stdout");
    if (order.pdf && (output == "/dev/tty" || (output == "/dev/stdout" && ::isatty(STDOUT_FILENO) == 1)))
        throw UsageError("a PDF cannot be written to a terminal; add -o OUT.pdf");
    Reply reply = findAnswer(arguments);
    if (reply.explanation.status == Status::Unknown)
        return reportOutcome(arguments, reply.explanation);
    order.summary = reply.unforced;
    order.model = std::make_shared<const Model>(withAssumed(std::move(reply.model), reply.explanation));
    order.explanation = std::make_shared<const Explanation>(std::move(reply.explanation));
    ProgressLine progress("drawing");
    // The time limit is for the search: the answer found by then must still be written, and so must one
    // whose search Ctrl-C has ended.
    const Budget budget(std::nullopt, arguments.stop.stop_requested() ? std::stop_token() : arguments.stop,
                        progress.listener());
    const std::string bytes = write(order, budget);
    progress.finish();
    arguments.writeResult(bytes);
    return reportOutcome(arguments, *order.explanation);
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

Reply findAnswer(const Arguments& arguments) {
    Input input = readForExplaining(arguments);
    const Query query = queryOf(arguments, input);
    ProgressLine progress("explaining");
    const Budget budget = arguments.budget(progress.listener());
    Reply reply = answer(std::move(input), query, budget);
    if (reply.undecided > 0)
        throw Undecided(whyUndecided(budget) + " with " + counted(reply.undecided, "claim") +
                        " of the saved explanation unchecked");
    // JSON has no place for it.
    if (!reply.unforced.empty() && arguments.valueOf("--format") == "json")
        printMessage(reply.unforced);
    printWarnings(reply.explanation.warnings);
    if (reply.explanation.status == Status::Unknown && budget.cancelled())
        throw Interrupted();
    return reply;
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
    return {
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
         {"--brief", "", "Give the summary and the chapters without their steps; JSON stays whole"},
         instanceOption,
         deadlineOption,
         dataOption,
         outputOption,
         timeLimitOption,
         seedOption,
         {"--effort", "N", "Multiplies the work that concise, shortest and breakdowns may spend", {}, "1"},
         {"--max-step",
          "K",
          "Lets concise and shortest use up to K constraints in a step, to save steps",
          {},
          "1"},
         {"--breakdown", "", "Open every step of more than one constraint into cases"},
         {"--why", "ATOM", "Why this holds in every solution, such as r3c1=4"},
         {"--why-not", "ATOM", "Why this holds in no solution"},
         {"--solve", "", "Derive every value that is forced, easiest first"},
         {"--any-solution", "", "Stop at the first solution, though the model has an objective"},
         {"--repairs", "N",
          "Also give the N smallest sets of constraints to drop, and limits that could move"},
         {"--keep", "ID", "A constraint that no repair may drop; can be repeated", {}, "", true}},
        [write](const Arguments& arguments) {
            const std::string& format = arguments.values.at("--format");
            return format == "html" || format == "pdf" ? runHandout(arguments, write) : runExplain(arguments);
        }};
}

} // namespace proofwalk::cli
