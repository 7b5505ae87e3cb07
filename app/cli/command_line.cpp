#include "app/cli/command_line.hpp"

#include "app/cli/command.hpp"
#include "app/cli/signals.hpp"
#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/compare/single_run.hpp"
#include "core/formats/output.hpp"
#include "core/process/process.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace proofwalk::cli {
namespace {

constexpr const char* description =
    "Proofwalk explains, step by step, why a constraint model has no solution.\n"
    "Without a subcommand it opens the window.\n";
constexpr const char* footer =
    "Exit status: 0 answered, 1 check found a fault, 2 bad input or usage,\n"
    "3 time ran out with no answer, 4 out of memory or internal error, 130 cancelled,\n"
    "129 or 143 ended by SIGHUP or SIGTERM.";

void declare(CLI::App& app, const Command& command, Arguments& arguments) {
    CLI::App* parser = app.add_subcommand(command.name, command.summary);
    parser->add_option(command.filesName, arguments.files, command.filesHelp)->required()->type_name("");
    for (const Option& option : command.options) {
        if (option.placeholder.empty()) {
            parser->add_flag(option.names)->description(option.help)->disable_flag_override();
            continue;
        }
        CLI::Option* declared = parser->add_option(option.names)
                                    ->description(option.helpWithDefault())
                                    ->type_name(option.placeholder);
        if (option.repeatable)
            declared->take_all();
    }
}

void collectValues(const CLI::App& parser, const Command& command, Arguments& arguments) {
    for (const Option& option : command.options) {
        const std::string key = option.spellings().back();
        const CLI::Option* given = parser.get_option(key);
        if (given->count() == 0 && option.fallback.empty())
            continue;
        const std::string& value = given->count() > 0 ? given->results().front() : option.fallback;
        const Phrases& choices = option.choices;
        if (!choices.empty() && std::find(choices.begin(), choices.end(), value) == choices.end())
            throw UsageError(key + " takes " + listed(choices, "or", choices.size()) + ", not " +
                             inQuotes(value));
        if (value.empty())
            throw UsageError(key + " needs a value");
        arguments.values[key] = value;
        for (std::size_t i = 0; option.repeatable && i < given->results().size(); ++i)
            arguments.repeated.emplace(key, given->results()[i]);
    }
}

/// A bare word that names no file is more likely a mistyped subcommand than a reason to open the window.
void refuseUnknownSubcommand(const std::vector<std::string>& files, const std::vector<Command>& commands) {
    std::error_code ignored;
    if (files.empty() || files.front().find_first_of("./") != std::string::npos ||
        std::filesystem::exists(files.front(), ignored))
        return;
    const Phrases names = transformed(commands, &Command::name);
    throw UsageError(inQuotes(files.front()) + " is neither a file nor a subcommand (" +
                     listed(names, "or", names.size()) + ")");
}

ExitStatus run(const Command& command, Arguments& arguments) {
    const InterruptWatch interrupts;
    arguments.stop = interrupts.token();
    try {
        const ExitStatus status = command.run(arguments);
        if (!arguments.stop.stop_requested())
            return status;
    } catch (const OutputError&) {
        throw;
    } catch (const std::exception&) {
        // Ctrl-C also ends the program that feeds us, and half a model is then no fault of the user's.
        if (!arguments.stop.stop_requested())
            throw;
    }
    return interrupts.reportStop();
}

int fail(ExitStatus status, const std::string& message) {
    printMessage(message);
    return static_cast<int>(status);
}

} // namespace

int runCommandLine(int argc, char** argv, const WindowOpener& openWindow, const StepDrawer& drawStep,
                   const ComparisonPlotter& plot, const HandoutWriter& writeHandout) try {
    reportWriteFailures();
    prepareForTheWorst();
    if (argc > 1 && argv[1] == singleRunArgument)
        serveSingleRun({argv + 2, argv + argc});
    Arguments arguments;
    const std::vector<Command> commands{
        explainCommand(writeHandout), convertCommand(),     checkCommand(),
        renderCommand(drawStep),      compareCommand(plot), generateCommand()};
    if (argc > 1 && (argv[1] == completeArgument || argv[1] == manualArgument)) {
        writeStandardOutput(argv[1] == manualArgument ? manualSections(commands)
                                                      : completions(commands, {argv + 2, argv + argc}));
        return 0;
    }
    CLI::App app(description, "proofwalk");
    app.set_version_flag("--version", "Proofwalk " PROOFWALK_VERSION);
    app.footer(footer);
    app.require_subcommand(0, 1);
    std::vector<std::string> windowFiles;
    app.add_option("FILE", windowFiles, "Files to open in the window")->type_name("");
    for (const Command& command : commands)
        declare(app, command, arguments);
    try {
        app.parse(argc, argv);
    } catch (const CLI::CallForHelp&) {
        writeStandardOutput(app.help());
        return 0;
    } catch (const CLI::CallForVersion& version) {
        writeStandardOutput(std::string(version.what()) + '\n');
        return 0;
    } catch (const CLI::ParseError& error) {
        throw UsageError(error.what());
    }
    for (const Command& command : commands) {
        if (!app.got_subcommand(command.name))
            continue;
        if (!windowFiles.empty())
            throw UsageError("the files go after " + inQuotes(command.name));
        collectValues(*app.get_subcommand(command.name), command, arguments);
        return static_cast<int>(run(command, arguments));
    }
    refuseUnknownSubcommand(windowFiles, commands);
    return openWindow(windowFiles);
} catch (const UsageError& error) {
    return fail(ExitStatus::BadInput, std::string(error.what()) + "; see \"proofwalk --help\"");
} catch (const InputError& error) {
    return fail(ExitStatus::BadInput, error.what());
} catch (const Undecided& error) {
    return fail(ExitStatus::OutOfTime, error.what());
} catch (const Interrupted&) {
    return fail(ExitStatus::OutOfTime, "time ran out before there was an answer");
} catch (const OutputError& error) {
    return fail(ExitStatus::BadInput, error.what());
} catch (const std::bad_alloc&) {
    printLastMessage("out of memory");
    return static_cast<int>(ExitStatus::Failed);
} catch (const std::system_error& error) {
    return fail(ExitStatus::Failed, causeOf(error));
} catch (const std::exception& error) {
    return fail(ExitStatus::Failed, std::string("internal error: ") + error.what());
}

} // namespace proofwalk::cli
