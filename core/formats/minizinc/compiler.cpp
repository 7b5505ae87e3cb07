#include "core/formats/minizinc/compiler.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/formats/input.hpp"
#include "core/formats/minizinc/messages.hpp"
#include "core/formats/size_limits.hpp"

#include <array>
#include <cerrno>
#include <cstdlib>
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
constexpr auto ourLibrary = std::to_array<LibraryFile>({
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

constexpr std::string_view reifiedEnding = "_reif.mzn";

/// The names of the form `fzn_…_reif` that the file calls.
void gatherReifiedCalls(const std::filesystem::path& file, std::set<std::string>& names) {
    const std::string text = loadFile(file).bytes;
    for (std::size_t end = 0; (end = text.find("_reif(", end)) != std::string::npos; ++end) {
        const std::size_t begin = text.rfind("fzn_", end);
        if (begin != std::string::npos && !std::string_view(text).substr(0, begin).ends_with("predicate "))
            names.insert(text.substr(begin, end - begin).append(reifiedEnding));
    }
}

} // namespace

MiniZinc::MiniZinc(std::filesystem::path program, Budget budget, Library library)
    : program_(std::move(program)), budget_(std::move(budget)) {
    if (library == Library::Standard)
        return;
    const std::filesystem::path folder = folder_.path() / "lib";
    std::filesystem::create_directory(folder);
    emptyReifiedForms();
    for (const auto& [name, text] : ourLibrary) {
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
    if (const char* chosen = std::getenv("MZN_STDLIB_DIR"))
        return std::filesystem::path(chosen) / "std";
    std::error_code ignored;
    return std::filesystem::canonical(program_, ignored).parent_path().parent_path() / "share" / "minizinc" /
           "std";
}

/// A guard would make the compiler take the library's reified form of each global. Few models use those, and
/// several are wrong. Without them it reifies the decomposition that the user's solver would have got.
void MiniZinc::emptyReifiedForms() const {
    std::set<std::string> forms;
    std::set<std::string> called;
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(standardLibrary(), ignored)) {
        const std::string name = entry.path().filename().string();
        if (name.starts_with("fzn_") && name.ends_with(reifiedEnding))
            forms.insert(name);
        else if (!name.starts_with("fzn_") && name.ends_with(".mzn") && entry.is_regular_file(ignored))
            gatherReifiedCalls(entry.path(), called);
    }
    for (const std::string& name : forms) {
        if (!called.contains(name))
            writeFile(folder_.path() / "lib" / name, "");
    }
}

/// A decomposition with variables of its own cannot be negated, so there the library's reified form is put
/// back. One that is in use and fails is emptied instead. Returns whether a new try is worth while.
bool MiniZinc::switchReifiedForm(const Message& error) const {
    const bool negated = error.text.find("free variable in non-positive context") != std::string::npos;
    for (const std::string& file : error.libraryFiles) {
        if (!file.starts_with("fzn_") || negated == file.ends_with(reifiedEnding))
            continue;
        const std::string name = negated ? file.substr(0, file.size() - 4).append(reifiedEnding) : file;
        const bool ours = std::ranges::any_of(ourLibrary, [&](const LibraryFile& own) {
            return own.name == name ||
                   (own.name == "emptied.txt" && own.text.find(name) != std::string::npos);
        });
        if (ours || !switched_.insert(name).second)
            continue;
        const std::filesystem::path path = folder_.path() / "lib" / name;
        if (!negated)
            writeFile(path, "");
        if (!negated || std::filesystem::remove(path))
            return true;
    }
    return false;
}

MiniZinc::Result MiniZinc::types(const std::vector<File>& files) const {
    return run(files, {"--model-types-only", "--solver", "proofwalk.msc", "lib/proofwalk.mzn"});
}

MiniZinc::Result MiniZinc::compile(const std::vector<File>& files,
                                   const std::vector<std::string>& flags) const {
    std::vector<std::string> arguments{"-c",       "-O0",           "--no-half-reifications",
                                       "-O-",      "--fzn",         "flat.fzn",
                                       "--solver", "proofwalk.msc", "lib/proofwalk.mzn"};
    append(arguments, flags);
    Result result = run(files, arguments);
    while (result.error && switchReifiedForm(*result.error))
        result = run(files, arguments);
    if (!result.error)
        result.output = loadFile(folder_.path() / "flat.fzn").bytes;
    return result;
}

MiniZinc::Result MiniZinc::solve(const std::vector<File>& files,
                                 const std::vector<std::string>& flags) const {
    // Gecode's own library does not go with every MiniZinc that it is packaged with.
    std::vector<std::string> arguments{"-G", "std", "--output-mode", "json"};
    append(arguments, flags);
    return run(files, std::move(arguments));
}

MiniZinc::Result MiniZinc::run(const std::vector<File>& files, std::vector<std::string> arguments) const {
    budget_.check();
    // Every run must draw the same values for `uniform` and its like.
    arguments.insert(arguments.end(), {"--json-stream", "--random-seed", "1"});
    for (const File& file : files) {
        writeFile(folder_.path() / file.name, file.text);
        arguments.push_back(file.name);
    }
    const ProcessResult process =
        runProcess(program_, arguments, folder_.path(), budget_, limits::compilerGibibytes << 30);
    if (process.ending == ProcessResult::Ending::TimedOut ||
        process.ending == ProcessResult::Ending::Cancelled)
        throw Interrupted();
    Result result = minizinc::readMessages(process.output, files);
    result.traced += process.errors;
    if (!process.succeeded() && (process.errors + process.output).find("bad_alloc") != std::string::npos)
        result.error = {"minizinc ran out of memory; its limit is " +
                        std::to_string(limits::compilerGibibytes) + " GiB"};
    if (!process.succeeded() && !result.error)
        result.error = {"minizinc " + process.endingText() + (process.errors.empty() ? "" : ": ") +
                        shortened(process.errors, 400)};
    return result;
}

} // namespace proofwalk
