#include "core/formats/minizinc/messages.hpp"

#include "core/base/phrases.hpp"
#include "core/formats/flatzinc/parser.hpp"
#include "core/formats/input_error.hpp"
#include "core/formats/json.hpp"
#include "core/formats/plain_text.hpp"

#include <algorithm>

namespace proofwalk::minizinc {
namespace {

std::string fileNameOf(const Json& holder) {
    const Json* location = holder.find("location");
    const Json* path = location != nullptr ? location->find("filename") : nullptr;
    return path != nullptr ? std::filesystem::path(path->text).filename().string() : "";
}

std::optional<MiniZinc::Place> placeOf(const Json& holder, const std::vector<MiniZinc::File>& files) {
    const Json* location = holder.find("location");
    const Json* line = location != nullptr ? location->find("firstLine") : nullptr;
    if (line == nullptr)
        return std::nullopt;
    const Json* column = location->find("firstColumn");
    const auto file = std::ranges::find(files, fileNameOf(holder), &MiniZinc::File::name);
    if (file == files.end())
        return std::nullopt;
    return MiniZinc::Place{static_cast<std::size_t>(file - files.begin()), static_cast<int>(line->integer),
                           column != nullptr ? static_cast<int>(column->integer) : 0};
}

MiniZinc::Message messageOf(const Json& json, const std::vector<MiniZinc::File>& files) {
    const Json* text = json.find("message");
    const Json* kind = json.find("what");
    MiniZinc::Message message{text != nullptr ? text->text : "", placeOf(json, files)};
    if (kind != nullptr && !message.text.starts_with(kind->text))
        message.text = kind->text + (message.text.empty() ? "" : ": ") + message.text;
    if (const Json* stack = json.find("stack")) {
        for (auto frame = stack->items.rbegin(); frame != stack->items.rend(); ++frame) {
            if (const std::optional<MiniZinc::Place> place = placeOf(*frame, files))
                message.place = message.place.value_or(*place);
            else if (std::string name = fileNameOf(*frame); !name.empty())
                message.libraryFiles.push_back(std::move(name));
        }
    }
    return message;
}

/// Each message is a line of JSON. Some versions leave a string in one unescaped, and then the line is all we
/// have.
void addLine(const std::string& line, const std::vector<MiniZinc::File>& files, MiniZinc::Result& result) {
    const bool isError = line.starts_with(R"({"type": "error")");
    if (!isError && !line.starts_with(R"({"type": "warning")")) {
        // Other messages, such as the time taken, are of no use.
        if (!line.starts_with(R"({"type": ")") || line.starts_with(R"({"type": "solution")") ||
            line.starts_with(R"({"type": "status")"))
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

std::string plainly(std::string text) {
    constexpr std::string_view introduced = flatzinc::generatedPrefix;
    for (std::size_t at = 0; (at = text.find(introduced, at)) != std::string::npos;) {
        const std::size_t length = text.find_first_not_of("0123456789_", at + introduced.size()) - at;
        const std::size_t quotes = at > 0 && text[at - 1] == '"' && length < text.size() ? 1 : 0;
        text.replace(at - quotes, length + 2 * quotes, "a subexpression");
    }
    std::ranges::replace(text, '\n', ' ');
    text.erase(std::unique(text.begin(), text.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
               text.end());
    return text.substr(0, text.find_last_not_of(' ') + 1);
}

MiniZinc::Result readMessages(const std::string& output, const std::vector<MiniZinc::File>& files) {
    MiniZinc::Result result;
    for (const std::string_view line : plain::split(output, '\n'))
        addLine(std::string(line), files, result);
    return result;
}

} // namespace proofwalk::minizinc
