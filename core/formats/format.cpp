#include "core/formats/format.hpp"

#include "core/base/sorted.hpp"
#include "core/formats/decode_text.hpp"
#include "core/formats/explanation_json.hpp"
#include "core/formats/flatzinc/parser.hpp"
#include "core/formats/flatzinc/reader.hpp"
#include "core/formats/gzip.hpp"
#include "core/formats/instances.hpp"
#include "core/formats/model_json.hpp"
#include "core/formats/plain_text.hpp"
#include "core/formats/size_limits.hpp"

#include <algorithm>
#include <unordered_set>

namespace proofwalk {
namespace {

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

bool declares(FileContent& content, std::string_view format) {
    if (!content.whole)
        return content.text().find(inQuotes(format)) != std::string::npos &&
               content.text()[content.text().find_first_not_of(" \t\n")] == '{';
    const Json* declared = content.isOwnJson() ? content.json()->find("format") : nullptr;
    return declared != nullptr && declared->text == format;
}

FileReader recogniseModel(FileContent& content) {
    if (!declares(content, modelFormat))
        return {};
    return [&content](Reading& reading) {
        Input& input = reading.input;
        input.model = readModel(*content.json(), content.file.name);
        const Json* view = content.json()->find("view");
        if (view != nullptr && std::holds_alternative<std::monostate>(input.model.view) &&
            view->find("kind")->text != "general")
            input.warnings.push_back(plain::located(content.file.name, view->line,
                                                    "the view is ignored, as its kind " +
                                                        inQuotes(view->find("kind")->text) + " is unknown"));
    };
}

FileReader recogniseExplanation(FileContent& content) {
    if (!declares(content, explanationFormat))
        return {};
    return [&content](Reading& reading) {
        const std::string& name = content.file.name;
        Model& model = reading.input.model;
        if (!reading.files.contains(FileRole::Model)) {
            const Model saved = model = readEmbeddedModel(*content.json(), name);
            applyOptions(name, reading.options, model);
            if (!reading.options.skipExplanation && model != saved)
                throw InputError(InputError::Kind::Invalid, name, 0,
                                 "this explanation is for another deadline; convert it to a model first");
        }
        if (!reading.options.skipExplanation)
            reading.input.explanation = readExplanation(*content.json(), name, model);
    };
}

FileReader recogniseFlatZincKeyword(FileContent& content) {
    if (!flatzinc::looksLikeFlatZinc(content.text()))
        return {};
    return [&content](Reading& reading) {
        FlatZincInput read = readFlatZinc(content.text(), content.file.name);
        reading.input.model = std::move(read.model);
        reading.input.flat = std::move(read.flat);
        append(reading.input.warnings, read.warnings);
    };
}

/// A keyword at the start is not enough, since the title of a puzzle may begin with one.
FileReader recogniseFlatZinc(FileContent& content) {
    const bool sure = content.file.name.ends_with(".fzn") || flatzinc::holdsItems(content.text());
    return sure ? recogniseFlatZincKeyword(content) : nullptr;
}

FileReader recogniseResults(FileContent& content) {
    const std::string_view header = std::string_view(content.text()).substr(0, content.text().find('\n'));
    const auto has = [&](std::string_view part) { return header.find(part) != std::string_view::npos; };
    if (has("{") || !std::ranges::all_of(resultColumns, has))
        return {};
    return [&content](Reading&) {
        throw InputError(
            InputError::Kind::Unrecognised, content.file.name, 0,
            "this is no model, but the results of a comparison; \"proofwalk compare\" reads those");
    };
}

/// Those that look at bytes alone come before any that asks for text, and the strict before the lenient.
constexpr auto formatTable = std::to_array<FileFormat>({
    {"a DRCP proof", FileRole::Proof, recogniseProof, ".drcp", "DRCP proofs (*.drcp *.drcp.gz *.lits)"},
    {"the literals of a proof", FileRole::Literals, recogniseLiterals, ".lits"},
    {"", FileRole::Model, recogniseMiniZincProject, ".mzp", "", FileRole::Data, true},
    {"MiniZinc", FileRole::Model, recogniseMiniZinc, ".mzn",
     "MiniZinc models, data and projects (*.mzn *.dzn *.json *.mzp)", FileRole::Data},
    {"MiniZinc data", FileRole::Data, recogniseMiniZincData, ".dzn"},
    {"a saved explanation", FileRole::Explanation, recogniseExplanation},
    {R"(a JSON object with "format": "proofwalk-model")", FileRole::Model, recogniseModel, "",
     "Proofwalk models and explanations (*.json)"},
    {"FlatZinc", FileRole::Model, recogniseFlatZinc, ".fzn", "FlatZinc models (*.fzn)", FileRole::Proof},
    {"the results of a comparison", FileRole::Results, recogniseResults},
    {"a job shop", FileRole::Model, recogniseJobShops, "", "Job shops (*.jss *.jsp *.txt *.csv *.tsv *.json)",
     std::nullopt, true},
    {"a Sudoku", FileRole::Model, recogniseSudokus, "",
     "Sudokus (*.sdk *.sdm *.ss *.opensudoku *.txt *.csv *.tsv)", std::nullopt, true},
    {"", FileRole::Model, recogniseFlatZincKeyword, "", "", FileRole::Proof},
});

} // namespace

const std::string& FileContent::text() {
    if (!text_)
        blankWrapping(text_.emplace(decodeText(file.bytes, file.name, &warnings)));
    return *text_;
}

const Json* FileContent::json() {
    const std::size_t start = text().find_first_not_of(" \t\n");
    const char first = start == std::string::npos ? ' ' : text()[start];
    try {
        if (!json_ && !jsonFault && whole && (first == '{' || first == '[') &&
            isOurJson(json_.emplace(parseJson(text(), file.name))))
            foldKeywords(*json_);
    } catch (const InputError& error) {
        // In East Asian code pages, half a character can look like a backslash.
        if (first == '{' && !warnings.empty() && error.kind() != InputError::Kind::Limit)
            throw InputError(error.kind(), file.name, error.line(),
                             "broken JSON, perhaps because the text is not UTF-8; save it as UTF-8");
        if (first == '{' || error.kind() == InputError::Kind::Limit)
            throw;
        jsonFault = error;
    }
    return json_ ? &*json_ : nullptr;
}

bool FileContent::isOwnJson() {
    return json() != nullptr && isOurJson(*json_);
}

std::span<const FileFormat> fileFormats() {
    return formatTable;
}

const FileFormat* likelyFormat(const InputFile& head) try {
    const std::string ending = plain::lowerCase(unpackedName(head.name).extension().string());
    auto found = std::ranges::find(formatTable, ending, &FileFormat::ending);
    FileContent content(head, false);
    if (ending.empty() || found == formatTable.end())
        found = std::ranges::find_if(
            formatTable, [&](const FileFormat& format) { return format.recognise(content) != nullptr; });
    return found == formatTable.end() ? nullptr : &*found;
} catch (const InputError&) {
    // Reading the whole file reports what is wrong with it.
    return nullptr;
}

} // namespace proofwalk
