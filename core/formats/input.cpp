#include "core/formats/input.hpp"

#include "core/formats/decode_text.hpp"
#include "core/formats/explanation_json.hpp"
#include "core/formats/flatzinc/parser.hpp"
#include "core/formats/flatzinc/reader.hpp"
#include "core/formats/instances.hpp"
#include "core/formats/minizinc/reader.hpp"
#include "core/formats/model_json.hpp"
#include "core/formats/proof_files.hpp"
#include "core/formats/size_limits.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>
#include <unordered_set>

namespace proofwalk {
namespace {

using Kind = InputError::Kind;

/// A decoded file. JSON is parsed once, since several formats are told apart by its keys.
struct Document {
    std::string name;
    std::string text;
    std::optional<Json> json;
    /// Why a text that starts with a square bracket is no JSON. It may still be a Sudoku.
    std::optional<InputError> jsonFault;
    /// Looked for only if no stricter format claims the file.
    Collection collection;
};

/// An input has at most one file in each role.
enum class Role : std::uint8_t { Model, Explanation };

/// What has been read so far.
struct Reading : Input {
    ReadOptions options;
    bool hasModel = false;
};

struct Format {
    Role role;
    bool (*recognises)(const Document&);
    void (*read)(const Document&, Reading&);
};

bool declares(const Document& document, std::string_view format) {
    const Json* declared = document.json ? document.json->find("format") : nullptr;
    return declared != nullptr && declared->text == format;
}

void readModelFile(const Document& document, Reading& reading) {
    reading.model = readModel(*document.json, document.name);
    const Json* view = document.json->find("view");
    if (view != nullptr && std::holds_alternative<std::monostate>(reading.model.view) &&
        view->find("kind")->text != "general")
        reading.warnings.push_back(plain::located(document.name, view->line,
                                                  "the view is ignored, as its kind " +
                                                      inQuotes(view->find("kind")->text) + " is unknown"));
}

void readCollectionFile(const Document& document, Reading& reading) {
    try {
        readInstance(document.collection, document.name, reading.options, reading);
    } catch (const DeadlineNeeded&) {
        if (!reading.options.mayLackDeadline)
            throw;
    }
}

void readFlatZincFile(const Document& document, Reading& reading) {
    FlatZincInput input = readFlatZinc(document.text, document.name);
    reading.model = std::move(input.model);
    reading.flat = std::move(input.flat);
    reading.warnings.insert(reading.warnings.end(), input.warnings.begin(), input.warnings.end());
}

void readExplanationFile(const Document& document, Reading& reading) {
    if (!reading.hasModel) {
        const Model saved = reading.model = readEmbeddedModel(*document.json, document.name);
        applyOptions(document.name, reading.options, reading.model);
        if (!reading.options.skipExplanation && reading.model != saved)
            throw InputError(Kind::Invalid, document.name, 0,
                             "this explanation is for another deadline; convert it to a model first");
    }
    if (!reading.options.skipExplanation)
        reading.explanation = readExplanation(*document.json, document.name, reading.model);
}

/// Files are read in this order, so a format may rely on those above it.
constexpr auto formats = std::to_array<Format>({
    {Role::Model, [](const Document& file) { return declares(file, modelFormat); }, readModelFile},
    {Role::Model,
     [](const Document& file) { return file.collection.empty() && flatzinc::looksLikeFlatZinc(file.text); },
     readFlatZincFile},
    {Role::Model, [](const Document& file) { return !file.collection.empty(); }, readCollectionFile},
    {Role::Explanation, [](const Document& file) { return declares(file, explanationFormat); },
     readExplanationFile},
});

std::unordered_set<std::string> keysOf(const Json& object) {
    std::unordered_set<std::string> keys;
    for (const Json& member : object.items) {
        if (member.type != Json::Type::Null)
            keys.insert(member.key);
    }
    return keys;
}

/// Our keys, operators and kinds are in lower case, however they were typed. The keys of a solution are the
/// user's names, and stay as they are.
void foldKeywords(Json& json) {
    // Filled only for an object that has a key to fold.
    std::unordered_set<std::string> keys;
    for (Json& item : json.items) {
        if (std::string key = plain::lowerCase(item.key); key != item.key) {
            if (keys.empty())
                keys = keysOf(json);
            if (keys.insert(key).second)
                item.key = std::move(key);
        }
        if (item.key == "format" || item.key == "type" || item.key == "kind" || item.key == "status")
            item.text = plain::lowerCase(plain::trimmed(item.text));
        if (item.key != "solution")
            foldKeywords(item);
    }
}

/// True even without its "format", so that the tasks of a model are never taken for a job table.
bool isOurJson(const Json& json) {
    return std::ranges::any_of(json.items, [](const Json& member) {
        const std::string key = plain::lowerCase(member.key);
        return key == "format" || key == "variables" || key == "constraints" || key == "steps";
    });
}

/// Blanks the fences around text that was copied from a web page, and the title lines above a JSON object.
void blankWrapping(std::string& text) {
    const auto blank = [&](std::size_t from, std::size_t to) {
        for (std::size_t k = from; k < std::min(to, text.size()); ++k)
            text[k] = text[k] == '\n' ? '\n' : ' ';
    };
    for (std::size_t at = text.find("```"); at != std::string::npos; at = text.find("```", at + 1)) {
        if (at == 0 || text[at - 1] == '\n')
            blank(at, text.find('\n', at));
    }
    const std::size_t object = text.find("\n{");
    if (object > limits::textLineBytes.most)
        return;
    const auto isTitle = [](const plain::Line& line) {
        return plain::isComment(line.text) || line.text.find_first_of("{[;=|") == std::string_view::npos;
    };
    const std::size_t key = text.find_first_not_of(" \t\n", object + 2);
    if (key != std::string::npos && text[key] == '"' &&
        std::ranges::all_of(plain::linesOf({text.data(), object}), isTitle))
        blank(0, object);
}

/// A keyword at the start is not enough, since the title of a puzzle may begin with one.
bool isSurelyFlatZinc(const Document& document) {
    return document.name.ends_with(".fzn") ? flatzinc::looksLikeFlatZinc(document.text)
                                           : flatzinc::holdsItems(document.text);
}

Document decode(const InputFile& file, std::vector<std::string>& warnings) {
    const std::size_t earlierWarnings = warnings.size();
    Document document{file.name, decodeText(file.bytes, file.name, &warnings)};
    blankWrapping(document.text);
    const std::size_t first = document.text.find_first_not_of(" \t\n");
    if (first == std::string::npos)
        throw InputError(Kind::Unrecognised, file.name, 0, "the file is empty");
    try {
        if (document.text[first] == '{' || document.text[first] == '[')
            document.json = parseJson(document.text, file.name);
    } catch (const InputError& error) {
        if (error.kind() == Kind::Limit)
            throw;
        // In East Asian code pages, half a character can look like a backslash.
        if (document.text[first] == '{' && warnings.size() > earlierWarnings)
            throw InputError(error.kind(), file.name, error.line(),
                             "broken JSON, perhaps because the text is not UTF-8; save it as UTF-8");
        if (document.text[first] == '{')
            throw;
        document.jsonFault = error;
    }
    if (document.json && isOurJson(*document.json))
        foldKeywords(*document.json);
    else if (!isSurelyFlatZinc(document))
        document.collection =
            findCollection(document.text, document.json ? &*document.json : nullptr, file.name);
    return document;
}

const Format& formatOf(const Document& document) {
    for (const Format& format : formats) {
        if (format.recognises(document))
            return format;
    }
    if (document.jsonFault)
        throw InputError(*document.jsonFault);
    const Json* declared = document.json ? document.json->find("format") : nullptr;
    const std::string cause = declared != nullptr && declared->isString()
                                  ? "unknown format " + inQuotes(declared->text)
                                  : "this is no model, proof or explanation";
    throw InputError(Kind::Unrecognised, document.name, declared != nullptr ? declared->line : 0,
                     cause +
                         "; a model is FlatZinc, a Sudoku, a job shop, or a JSON object with \"format\": " +
                         inQuotes(modelFormat));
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

Input readInput(const std::vector<InputFile>& files, const Budget& budget, const ReadOptions& options) {
    if (files.empty())
        throw InputError(Kind::Unrecognised, "", 0, "no file was given");
    std::vector<std::pair<const Format*, Document>> recognised;
    Reading reading;
    reading.name = files.front().name;
    reading.options = options;
    reading.options.mayLackDeadline = options.mayLackDeadline && !options.deadline && files.size() == 1;
    for (const InputFile& file : files)
        limits::fileBytes.require(file.bytes.size(), file.name);
    const ProofFiles proofFiles(files);
    std::vector<const InputFile*> others = proofFiles.others();
    reading.hasModel = readMiniZinc(others, budget, reading, options);
    if (reading.hasModel)
        applyOptions("", {reading.instances.names.empty() ? options.instance : "", options.deadline},
                     reading.model);
    for (const InputFile* given : others) {
        const InputFile& file = *given;
        Document document = decode(file, reading.warnings);
        const Format& format = formatOf(document);
        for (const auto& [earlierFormat, earlier] : recognised) {
            if (earlierFormat->role == format.role)
                throw InputError(Kind::Unrecognised, file.name, 0,
                                 std::string(format.role == Role::Model ? "a model" : "an explanation") +
                                     " was already given in " + earlier.name + "; give one at a time");
        }
        recognised.emplace_back(&format, std::move(document));
    }
    for (const Format& format : formats) {
        for (const auto& [found, document] : recognised) {
            if (found != &format)
                continue;
            format.read(document, reading);
            if (format.role == Role::Model && document.collection.empty())
                applyOptions(document.name, options, reading.model);
            reading.hasModel = true;
        }
    }
    if (reading.instances.names.empty()) {
        reading.sudoku = sudokuOf(reading.model);
        reading.jobShop = jobShopOf(reading.model);
    }
    reading.proof = proofFiles.read(reading, budget);
    return reading;
}

} // namespace proofwalk
