#include "core/formats/json_text.hpp"

#include "core/base/phrases.hpp"

#include <array>
#include <charconv>

namespace proofwalk {
namespace {

std::string block(char open, const std::vector<std::string>& items, char close) {
    std::string text(1, open);
    for (const std::string& item : items) {
        text += text.size() == 1 ? "\n " : ",\n ";
        // Strings have their line ends escaped, so each one here is layout.
        for (const char character : item) {
            text += character;
            if (character == '\n')
                text += ' ';
        }
    }
    if (!items.empty())
        text += '\n';
    return text + close;
}

} // namespace

std::string jsonString(std::string_view text) {
    static constexpr std::string_view hexDigits = "0123456789abcdef";
    std::string json = "\"";
    for (std::size_t i = 0; i < text.size(); ++i) {
        auto byte = static_cast<unsigned char>(text[i]);
        // JSON allows U+007F to U+009F as they are, but a terminal may obey them.
        const bool highControl = byte == 0xC2 && i + 1 < text.size() && (text[i + 1] & 0xE0) == 0x80;
        if (highControl)
            byte = static_cast<unsigned char>(text[++i]);
        if (highControl || byte < 0x20 || byte == 0x7F) {
            json.append("\\u00").append({hexDigits[byte >> 4], hexDigits[byte & 15]});
            continue;
        }
        if (byte == '"' || byte == '\\')
            json += '\\';
        json += text[i];
    }
    return json + '"';
}

std::string jsonReal(double number) {
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr};
}

std::string jsonArray(const std::vector<std::string>& items) {
    return '[' + joined(items, ", ") + ']';
}

std::string jsonLines(const std::vector<std::string>& items) {
    return block('[', items, ']');
}

JsonObject& JsonObject::add(std::string_view key, const std::string& json) {
    members_.push_back(jsonString(key) + ": " + json);
    return *this;
}

std::string JsonObject::inLine() const {
    return '{' + joined(members_, ", ") + '}';
}

std::string JsonObject::inLines() const {
    return block('{', members_, '}');
}

} // namespace proofwalk
