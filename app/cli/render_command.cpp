#include "app/cli/command.hpp"
#include "core/base/phrases.hpp"
#include "core/formats/plain_text.hpp"

#include <filesystem>

namespace proofwalk::cli {
namespace {

constexpr std::uint64_t narrowest = 100;
constexpr std::uint64_t widest = 8000;

bool asksForSvg(const std::string& output) {
    const std::string extension = plain::lowerCase(std::filesystem::path(output).extension().string());
    if (extension != ".png" && extension != ".svg")
        throw UsageError("the name after -o must end in .png or .svg, unlike " + inQuotes(output));
    return extension == ".svg";
}

ExitStatus runRender(const Arguments& arguments, const StepDrawer& draw) {
    if (!arguments.has("--step"))
        throw UsageError("render needs --step N, the step to draw, counted from 1");
    if (!arguments.has("--output"))
        throw UsageError("render needs -o OUT.png or -o OUT.svg");
    StepDrawing drawing{.index = arguments.wholeNumber("--step", 1) - 1,
                        .width = static_cast<int>(arguments.wholeNumber("--width", narrowest, widest)),
                        .svg = asksForSvg(arguments.values.at("--output")),
                        .dark = arguments.has("--dark")};
    Reply reply = findAnswer(arguments);
    Explanation& explanation = reply.explanation;
    if (const ExitStatus status = reportOutcome(arguments, explanation); status != ExitStatus::Answered)
        return status;
    if (drawing.index >= explanation.steps.size()) {
        printMessage("there is no step " + std::to_string(drawing.index + 1) + ": " +
                     (explanation.status == Status::Satisfiable && explanation.steps.empty()
                          ? "the model has a solution, so there are no steps"
                          : "the explanation has " + counted(explanation.steps.size(), "step")));
        return ExitStatus::BadInput;
    }
    drawing.model = std::make_shared<const Model>(withAssumed(std::move(reply.model), explanation));
    drawing.steps = std::move(explanation.steps);
    arguments.writeResult(draw(drawing));
    return ExitStatus::Answered;
}

} // namespace

Command renderCommand(const StepDrawer& draw) {
    // With the options of explain, so that step N here is step N there.
    Command command = explainCommand(nullptr);
    command.name = "render";
    command.summary = "Draw one step, with its legend and sentence, as PNG or SVG";
    std::erase_if(command.options, [](const Option& option) {
        return option.names == "--format" || option.names == "--brief" || option.names == outputOption.names;
    });
    command.options.insert(command.options.begin(),
                           {{"--step", "N", "The step to draw, counted from 1"},
                            {outputOption.names, "OUT", "The file to write, ending in .png or .svg"},
                            {"--width", "W", "In pixels", {}, "1200"},
                            {"--dark", "", "Light marks on a dark ground"}});
    command.run = [draw](const Arguments& arguments) { return runRender(arguments, draw); };
    return command;
}

} // namespace proofwalk::cli
