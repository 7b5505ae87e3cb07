#include "core/base/phrases.hpp"

#include <array>
#include <charconv>

namespace proofwalk {
namespace {

/// The length in bytes of the control character that `text` starts with, or 0.
std::size_t controlLength(std::string_view text) {
    const auto byte = [text](std::size_t i) { return static_cast<unsigned char>(text[i]); };
    if (byte(0) < 0x20 || byte(0) == 0x7F)
        return 1;
    if (text.size() >= 2 && byte(0) == 0xC2 && byte(1) >= 0x80 && byte(1) <= 0x9F)
        return 2;
    if (text.size() < 3 || byte(0) != 0xE2)
        return 0;
    const bool separatorOrOverride = byte(1) == 0x80 && byte(2) >= 0xA8 && byte(2) <= 0xAE;
    const bool isolate = byte(1) == 0x81 && byte(2) >= 0xA6 && byte(2) <= 0xA9;
    return separatorOrOverride || isolate ? 3 : 0;
}

} // namespace

std::string numberText(Wide number) {
    std::string digits;
    for (Wide rest = magnitude(number); rest > 0 || digits.empty(); rest /= 10)
        digits += static_cast<char>('0' + static_cast<int>(rest % 10));
    if (number < 0)
        digits += '-';
    return {digits.rbegin(), digits.rend()};
}

std::string decimalText(double number, int decimals) {
    std::array<char, 400> digits{};
    return {digits.data(),
            std::to_chars(digits.begin(), digits.end(), number, std::chars_format::fixed, decimals).ptr};
}

std::string counted(std::size_t count, std::string_view noun) {
    return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string joined(const Phrases& parts, std::string_view separator) {
    std::string text;
    for (std::size_t i = 0; i < parts.size(); ++i)
        text.append(i > 0 ? separator : "").append(parts[i]);
    return text;
}

std::string listed(const Phrases& parts, std::string_view conjunction, std::size_t most) {
    if (parts.size() < 2)
        return joined(parts, "");
    const bool cut = parts.size() > most;
    const Phrases head(parts.begin(), cut ? parts.begin() + most - 1 : parts.end() - 1);
    const std::string last = cut ? std::to_string(parts.size() - head.size()) + " more" : parts.back();
    return joined(head, ", ").append(" ").append(conjunction).append(" ").append(last);
}

std::string listedClauses(const Phrases& clauses, std::size_t most) {
    const bool cut = clauses.size() > most;
    Phrases shown(clauses.begin(), cut ? clauses.begin() + most - 1 : clauses.end());
    bool nested = false;
    for (const std::string& clause : shown)
        nested =
            nested || clause.find(", ") != std::string::npos || clause.find(" and ") != std::string::npos;
    if (cut)
        shown.push_back(std::to_string(clauses.size() - shown.size()) + " more such facts hold");
    if (!nested || shown.size() < 2)
        return listed(shown, "and", most);
    shown.back().insert(0, "and ");
    return joined(shown, shown.size() == 2 ? ", " : "; ");
}

std::string shortened(std::string_view text, std::size_t most) {
    std::size_t characters = 0;
    std::size_t cut = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (continuesCharacter(text[i]))
            continue;
        if (++characters > most)
            return std::string(text.substr(0, cut)) + "…";
        cut = i;
    }
    return std::string(text);
}

std::string printable(std::string_view text) {
    std::string result;
    result.reserve(text.size());
    while (!text.empty()) {
        const std::size_t length = controlLength(text);
        if (length == 0)
            result += text.front();
        else
            result += text.front() >= '\t' && text.front() <= '\r' ? " " : "�";
        text.remove_prefix(length == 0 ? 1 : length);
    }
    return result;
}

} // namespace proofwalk
