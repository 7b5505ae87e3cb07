#include "core/formats/input.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/formats/format.hpp"
#include "core/formats/instances.hpp"
#include "core/formats/size_limits.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>

namespace proofwalk {
namespace {

using Kind = InputError::Kind;

struct Given {
    FileContent content;
    const FileFormat* format = nullptr;
    FileReader read;
};

[[noreturn]] void refuseUnknown(FileContent& content) {
    if (content.text().find_first_not_of(" \t\n") == std::string::npos)
        throw InputError(Kind::Unrecognised, content.file.name, 0, "the file is empty");
    if (content.jsonFault)
        throw InputError(*content.jsonFault);
    const Json* declared = content.json() != nullptr ? content.json()->find("format") : nullptr;
    const std::string cause = declared != nullptr && declared->isString()
                                  ? "unknown format " + inQuotes(declared->text)
                                  : "this is no model, proof or explanation";
    Phrases models;
    for (const FileFormat& format : fileFormats()) {
        if (format.role == FileRole::Model && !format.name.empty())
            models.emplace_back(format.name);
    }
    throw InputError(Kind::Unrecognised, content.file.name, declared != nullptr ? declared->line : 0,
                     cause + "; a model is " + listed(models, "or", models.size()));
}

/// Finds the format of each file, and enters it in `reading`. Data that goes with a model gets none.
void recognise(std::vector<Given>& files, Reading& reading) {
    bool gathering = false;
    for (const FileFormat& format : fileFormats()) {
        for (Given& given : files) {
            if (given.read || (gathering && format.role <= FileRole::Model) ||
                !(given.read = format.recognise(given.content)))
                continue;
            given.format = &format;
            gathering = gathering || format.companion == FileRole::Data;
        }
    }
    // By `FileRole`. The readers of the first two refuse even one.
    constexpr std::array<std::string_view, 6> nouns{
        "", "", "a model", "an explanation", "a list of literals", "a proof"};
    for (auto& [content, format, read] : files) {
        if (gathering && (format == nullptr || format->role == FileRole::Model))
            reading.sources.push_back(&content.file);
        else if (format == nullptr)
            refuseUnknown(content);
        else
            append(reading.input.warnings, content.warnings);
        if (format == nullptr)
            continue;
        const auto [earlier, isFirst] = reading.files.emplace(format->role, &content.file);
        if (const std::string noun(nouns.at(static_cast<std::size_t>(format->role)));
            !isFirst && !noun.empty())
            throw InputError(Kind::Unrecognised, content.file.name, 0,
                             noun + " was already given in " + earlier->second->name +
                                 "; give one at a time");
    }
}

void readGiven(const Given& given, Reading& reading) {
    const std::string& name = given.content.file.name;
    const FileRole role = given.format->role;
    const ReadOptions& options = reading.options;
    Input& input = reading.input;
    if ((role == FileRole::Model || role == FileRole::Explanation) && reading.sources.empty() &&
        !options.data.empty())
        throw InputError(Kind::Unrecognised, name, 0, "-D gives data to a MiniZinc model, and this is none");
    given.read(reading);
    // What the reader has not used itself. Of several sources, no one is to blame.
    if (role == FileRole::Model)
        applyOptions(reading.sources.empty() ? name : "",
                     {input.instances.names.empty() ? options.instance : "",
                      input.jobShop ? std::nullopt : options.deadline},
                     input.model);
}

InputError unreadable(const std::filesystem::path& path, int code) {
    return {Kind::Unreadable, path.string(), 0, "cannot read it: " + std::generic_category().message(code)};
}

} // namespace

InputFile loadFile(const std::filesystem::path& path) {
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(path.c_str(), "rb"), std::fclose);
    if (!stream)
        throw unreadable(path, errno);
    // In pieces, because a pipe does not know its size.
    InputFile file{path.string(), {}};
    std::array<char, 1 << 16> piece;
    while (const std::size_t count = std::fread(piece.data(), 1, piece.size(), stream.get())) {
        limits::fileBytes.require(file.bytes.size() + count, file.name);
        file.bytes.append(piece.data(), count);
    }
    if (std::ferror(stream.get()) != 0)
        throw unreadable(path, errno);
    return file;
}

std::vector<InputFile> loadFiles(const std::vector<std::string>& paths) {
    return transformed(paths, loadFile);
}

Input readInput(const std::vector<InputFile>& files, const Budget& budget, const ReadOptions& options) {
    if (files.empty())
        throw InputError(Kind::Unrecognised, "", 0, "no file was given");
    std::vector<Given> givens;
    givens.reserve(files.size());
    for (const InputFile& file : files) {
        limits::fileBytes.require(file.bytes.size(), file.name);
        givens.push_back({FileContent(file)});
    }
    ReadOptions own = options;
    own.mayLackDeadline = options.mayLackDeadline && !options.deadline && files.size() == 1;
    Reading reading{own, budget};
    recognise(givens, reading);
    for (const auto& [role, file] : reading.files)
        readGiven(givens[file - files.data()], reading);
    Input& input = reading.input;
    input.name = files.front().name;
    if (input.instances.names.empty()) {
        input.sudoku = sudokuOf(input.model);
        input.jobShop = jobShopOf(input.model);
    }
    return std::move(input);
}

} // namespace proofwalk
