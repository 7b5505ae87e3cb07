#include "core/formats/minizinc/compiler.hpp"

#include "core/formats/input.hpp"
#include "core/formats/json.hpp"
#include "core/wording/phrases.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <sstream>
#include <system_error>

namespace proofwalk {
namespace {

struct LibraryFile {
    std::string_view name;
    std::string_view text;
};

/// The files of resources/minizinc.
constexpr auto library = std::to_array<LibraryFile>({
#include "minizinc_library.inc"
});

/// Not `saveFile`: these are scratch files, and there are too many to wait for the disk with each.
void writeFile(const std::filesystem::path& path, std::string_view text) {
    std::ofstream stream(path, std::ios::binary);
    if (!(stream << text << std::flush))
        throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
}

void writeEmptyFiles(const std::filesystem::path& folder, std::string_view list) {
    std::istringstream names{std::string(list)};
    for (std::string name; names >> name;) {
        if (name.front() == '%')
            std::getline(names, name);
        else
            writeFile(folder / name, "");
    }
}

std::optional<MiniZinc::Place> placeOf(const Json& holder, const std::vector<MiniZinc::File>& files) {
    const Json* location = holder.find("location");
    const Json* path = location != nullptr ? location->find("filename") : nullptr;
    const Json* line = location != nullptr ? location->find("firstLine") : nullptr;
    if (path == nullptr || line == nullptr)
        return std::nullopt;
    const auto file = std::ranges::find(files, std::filesystem::path(path->text).filename().string(),
                                        &MiniZinc::File::name);
    if (file == files.end())
        return std::nullopt;
    return MiniZinc::Place{static_cast<std::size_t>(file - files.begin()), static_cast<int>(line->integer)};
}

MiniZinc::Message messageOf(const Json& json, const std::vector<MiniZinc::File>& files) {
    const Json* text = json.find("message");
    const Json* kind = json.find("what");
    MiniZinc::Message message{text != nullptr ? text->text : "", placeOf(json, files)};
    if (kind != nullptr && !message.text.starts_with(kind->text))
        message.text = kind->text + (message.text.empty() ? "" : ": ") + message.text;
    if (const Json* stack = json.find("stack")) {
        for (auto frame = stack->items.rbegin(); frame != stack->items.rend() && !message.place; ++frame)
            message.place = placeOf(*frame, files);
    }
    return message;
}

/// Each message is a line of JSON. Some versions leave a string in one unescaped, and then the line is all we
/// have.
void addLine(const std::string& line, const std::vector<MiniZinc::File>& files, MiniZinc::Result& result) {
    const bool isError = line.starts_with(R"({"type": "error")");
    if (!isError && !line.starts_with(R"({"type": "warning")")) {
        // Other messages, such as the time taken, are of no use.
        if (!line.starts_with(R"({"type": ")"))
            result.output += line + '\n';
        return;
    }
    MiniZinc::Message message{line};
    try {
        message = messageOf(parseJson(line, ""), files);
    } catch (const InputError&) {
        message.text = shortened(line, 400);
    }
    if (!isError)
        result.warnings.push_back(std::move(message));
    else if (!result.error)
        result.error = std::move(message);
}

} // namespace

MiniZinc::MiniZinc(std::filesystem::path program, Budget budget)
    : program_(std::move(program)), budget_(std::move(budget)) {
    const std::filesystem::path folder = folder_.path() / "lib";
    std::filesystem::create_directory(folder);
    for (const auto& [name, text] : library) {
        if (name == "emptied.txt")
            writeEmptyFiles(folder, text);
        else
            writeFile(folder / name, text);
    }
    // A solver without an executable counts as not found, though none is run.
    writeFile(
        folder_.path() / "proofwalk.msc",
        R"({"id": "org.proofwalk.flat", "name": "Proofwalk", "version": "1", "mznlib": "./lib", "executable": "unused"})");
}

std::filesystem::path MiniZinc::standardLibrary() const {
    std::error_code ignored;
    return std::filesystem::canonical(program_, ignored).parent_path().parent_path() / "share" / "minizinc" /
           "std";
}

MiniZinc::Result MiniZinc::types(const std::vector<File>& files) const {
    return run(files, {"--model-types-only"});
}

MiniZinc::Result MiniZinc::compile(const std::vector<File>& files) const {
    Result result = run(files, {"-c", "-O0", "--no-half-reifications", "-O-", "--fzn", "flat.fzn"});
    if (!result.error)
        result.output = loadFile(folder_.path() / "flat.fzn").bytes;
    return result;
}

MiniZinc::Result MiniZinc::run(const std::vector<File>& files, std::vector<std::string> arguments) const {
    budget_.check();
    arguments.insert(arguments.end(), {"--solver", "proofwalk.msc", "--json-stream"});
    for (const File& file : files) {
        writeFile(folder_.path() / file.name, file.text);
        arguments.push_back(file.name);
    }
    arguments.emplace_back("lib/proofwalk.mzn");
    const ProcessResult process = runProcess(program_, arguments, folder_.path(), budget_);
    if (process.ending == ProcessResult::Ending::TimedOut ||
        process.ending == ProcessResult::Ending::Cancelled)
        throw Interrupted();
    Result result;
    std::istringstream lines(process.output);
    for (std::string line; std::getline(lines, line);)
        addLine(line, files, result);
    if (!process.succeeded() && !result.error)
        result.error = {"minizinc " + process.endingText() + (process.errors.empty() ? "" : ": ") +
                        shortened(process.errors, 400)};
    return result;
}

} // namespace proofwalk
