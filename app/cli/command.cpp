#include "app/cli/command.hpp"

#include "core/formats/output.hpp"
#include "core/process/process.hpp"
#include "core/wording/phrases.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

namespace proofwalk::cli {
namespace {

template <class Number>
std::optional<Number> parseNumber(const std::string& text) {
    Number number{};
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, number);
    return error == std::errc() && stop == end ? std::optional(number) : std::nullopt;
}

void printNotes(const Input& input, bool chosen) {
    for (const std::string& warning : input.warnings)
        printMessage("warning: " + warning);
    const std::vector<std::string>& names = input.instances.names;
    if (names.size() > 1 && !chosen)
        printMessage("the file holds " + counted(names.size(), "instance") + "; taking the first, " +
                     printable(inQuotes(names.front())) +
                     ". Choose another with --instance N or --instance NAME");
}

} // namespace

std::vector<std::string> Option::spellings() const {
    const std::size_t comma = names.find(',');
    if (comma == std::string::npos)
        return {names};
    return {names.substr(0, comma), names.substr(comma + 1)};
}

std::string Option::helpWithDefault() const {
    std::string text = help;
    // A list of choices under the first line would otherwise end up with the default after it.
    if (!fallback.empty())
        text.insert(std::min(text.find('\n'), text.size()), " (default: " + fallback + ")");
    return text;
}

Option outputOption() {
    return {"-o,--output", "OUT", "Write to this file instead of standard output"};
}

Option instanceOption() {
    return {"--instance", "N|NAME",
            "Which Sudoku or job shop of a file to read, from 1 (default: the first)"};
}

Option deadlineOption() {
    return {"--deadline", "N", "The time by which a job shop must end; moves the deadline of a schedule"};
}

Option timeLimitOption() {
    return {"--time-limit", "S", "Give up after S seconds, counted from the start (default: no limit)"};
}

std::uint64_t Arguments::wholeNumber(const std::string& option, std::uint64_t least,
                                     std::uint64_t most) const {
    const std::optional<std::uint64_t> number = parseNumber<std::uint64_t>(values.at(option));
    if (!number || *number < least || *number > most)
        throw UsageError(option + " takes a whole number from " + std::to_string(least) +
                         (most == UINT64_MAX ? " up" : " to " + std::to_string(most)) + ", not " +
                         inQuotes(values.at(option)));
    return *number;
}

double Arguments::seconds(const std::string& option) const {
    const std::optional<double> number = parseNumber<double>(values.at(option));
    if (!number || !std::isfinite(*number) || *number < 0)
        throw UsageError(option + " takes a number of seconds from 0 up, not " + inQuotes(values.at(option)));
    return *number;
}

Budget Arguments::budget(Budget::Listener listener) const {
    // A log has no progress line, and should still tell a helper that hangs from work of ours.
    Budget::Listener telling = [listener = std::move(listener)](const Progress& progress) {
        if (progress.stage.starts_with(waitingStage))
            printMessage(progress.stage + "; Ctrl-C stops it");
        if (listener)
            listener(progress);
    };
    if (!has("--time-limit"))
        return Budget(std::nullopt, stop, std::move(telling));
    return Budget(seconds("--time-limit") - clock.seconds(), stop, std::move(telling));
}

Input Arguments::readFiles(bool mayLackDeadline) const {
    const auto output = values.find("--output");
    std::vector<InputFile> loaded;
    for (const std::string& file : files) {
        std::error_code ignored;
        if (output != values.end() && std::filesystem::is_regular_file(file, ignored) &&
            std::filesystem::equivalent(file, output->second, ignored))
            throw UsageError("the output would replace the input " + file + "; choose another name");
        loaded.push_back(file == "-" ? InputFile{"standard input", loadFile("/dev/stdin").bytes}
                                     : loadFile(file));
    }
    ReadOptions options;
    if (has("--instance"))
        options.instance = values.at("--instance");
    if (has("--deadline"))
        options.deadline = static_cast<Value>(wholeNumber("--deadline", 0, longestTime));
    try {
        Input input = readInput(loaded, budget(), options);
        printNotes(input, has("--instance"));
        return input;
    } catch (const DeadlineNeeded& error) {
        printNotes(error.input(), has("--instance"));
        if (mayLackDeadline && !options.deadline && files.size() == 1)
            return error.input();
        throw InputError(error.kind(), "", 0, std::string(error.what()) + ". Choose one with --deadline N");
    }
}

void Arguments::writeResult(std::string_view bytes) const {
    const auto output = values.find("--output");
    if (output == values.end() || output->second == "-")
        writeStandardOutput(bytes);
    else
        saveFile(output->second, bytes);
}

} // namespace proofwalk::cli
