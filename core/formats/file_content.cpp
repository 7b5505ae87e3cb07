#include "core/formats/decode_text.hpp"
#include "core/formats/format.hpp"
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

} // namespace proofwalk
