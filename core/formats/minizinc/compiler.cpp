#include "core/formats/minizinc/compiler.hpp"

#include "core/formats/input.hpp"
#include "core/formats/minizinc/messages.hpp"
#include "core/formats/size_limits.hpp"
#include "core/wording/phrases.hpp"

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
    const ProcessResult process =
        runProcess(program_, arguments, folder_.path(), budget_, limits::compilerGibibytes << 30);
    if (process.ending == ProcessResult::Ending::TimedOut ||
        process.ending == ProcessResult::Ending::Cancelled)
        throw Interrupted();
    Result result = minizinc::readMessages(process.output, files);
    if (!process.succeeded() && (process.errors + process.output).find("bad_alloc") != std::string::npos)
        result.error = {"minizinc ran out of memory; its limit is " +
                        std::to_string(limits::compilerGibibytes) + " GiB"};
    if (!process.succeeded() && !result.error)
        result.error = {"minizinc " + process.endingText() + (process.errors.empty() ? "" : ": ") +
                        shortened(process.errors, 400)};
    return result;
}

} // namespace proofwalk
