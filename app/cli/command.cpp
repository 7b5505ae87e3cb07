#include "app/cli/command.hpp"

#include "core/base/phrases.hpp"
#include "core/formats/output.hpp"
#include "core/process/process.hpp"

#include "core/formats/plain_text.hpp"
#include <algorithm>
#include <cmath>
#include <utility>

namespace proofwalk::cli {
namespace {

void printNotes(const Input& input, bool chosen) {
    printWarnings(input.warnings);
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

std::string whyUndecided(const Budget& budget) {
    const std::string exceeded = budget.exceededText();
    return exceeded.empty() ? "time ran out" : exceeded + ", so the check ended";
}

std::uint64_t wholeNumberIn(const std::string& option, const std::string& text, std::uint64_t least,
                            std::uint64_t most) {
    const std::optional<std::uint64_t> number = plain::exactNumber<std::uint64_t>(text);
    if (!number || *number < least || *number > most)
        throw UsageError(option + " takes a whole number from " + std::to_string(least) +
                         (most == UINT64_MAX ? " up" : " to " + std::to_string(most)) + ", not " +
                         inQuotes(text));
    return *number;
}

std::uint64_t Arguments::wholeNumber(const std::string& option, std::uint64_t least,
                                     std::uint64_t most) const {
    return wholeNumberIn(option, values.at(option), least, most);
}

double Arguments::seconds(const std::string& option) const {
    const std::optional<double> number = plain::exactNumber<double>(values.at(option));
    if (!number || !std::isfinite(*number) || *number < 0)
        throw UsageError(option + " takes a number of seconds from 0 up, not " + inQuotes(values.at(option)));
    return *number;
}

std::optional<Value> Arguments::deadline() const {
    if (!has("--deadline"))
        return std::nullopt;
    return static_cast<Value>(wholeNumber("--deadline", 0, longestTime));
}

std::optional<std::string> Arguments::outputFile() const {
    if (!has("--output") || values.at("--output") == "-")
        return std::nullopt;
    return values.at("--output");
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
    const std::optional<std::string> output = outputFile();
    std::vector<InputFile> loaded;
    for (const std::string& file : files) {
        std::error_code ignored;
        if (output && std::filesystem::is_regular_file(file, ignored) &&
            std::filesystem::equivalent(file, *output, ignored))
            throw UsageError("the output would replace the input " + file + "; choose another name");
        loaded.push_back(file == "-" ? InputFile{"standard input", loadFile("/dev/stdin").bytes}
                                     : loadFile(file));
    }
    ReadOptions options{
        .instance = valueOf("--instance"), .deadline = deadline(), .mayLackDeadline = mayLackDeadline};
    for (auto [data, end] = repeated.equal_range("--cmdline-data"); data != end; ++data)
        options.data.push_back(data->second);
    try {
        Input input = readInput(loaded, budget(), options);
        printNotes(input, has("--instance"));
        return input;
    } catch (const DeadlineNeeded& error) {
        printNotes(error.input(), has("--instance"));
        throw InputError(error.kind(), "", 0, std::string(error.what()) + ". Choose one with --deadline N");
    }
}

void Arguments::writeResult(std::string_view bytes) const {
    if (const std::optional<std::string> output = outputFile())
        saveFile(*output, bytes);
    else
        writeStandardOutput(bytes);
}

} // namespace proofwalk::cli
