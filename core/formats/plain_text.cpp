#include "core/formats/plain_text.hpp"

#include "core/formats/input_error.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace proofwalk::plain {
namespace {

/// With the no-break, narrow no-break and zero-width spaces that web pages leave in pasted text.
constexpr auto blanks = std::to_array<std::string_view>({" ", "\t", "\u00A0", "\u202F", "\u200B"});

} // namespace

int leadingCount(std::string_view text) {
    return exactNumber<int>(text.substr(0, text.find_first_not_of("0123456789"))).value_or(0);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find(separator, start), text.size());
        parts.push_back(text.substr(start, end - start));
        start = end + 1;
    }
    return parts;
}

std::vector<Line> linesOf(std::string_view text) {
    std::vector<Line> lines;
    for (const std::string_view line : split(text, '\n'))
        lines.push_back({static_cast<int>(lines.size()) + 1, line});
    return lines;
}

std::string_view trimmed(std::string_view text) {
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view blank : blanks) {
            if (text.starts_with(blank))
                text.remove_prefix(blank.size());
            if (text.ends_with(blank))
                text.remove_suffix(blank.size());
        }
    }
    return text;
}

std::string_view stripped(std::string_view text, std::string_view margin) {
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(margin)));
    return text.substr(0, text.find_last_not_of(margin) + 1);
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (std::size_t i = 0; i < lower.size(); ++i) {
        const auto byte = static_cast<unsigned char>(lower[i]);
        if (isLetter(lower[i]) || (i > 0 && lower[i - 1] == '\xC3' && byte <= 0x9E && byte != 0x97))
            lower[i] = static_cast<char>(byte | 0x20);
    }
    return lower;
}

std::vector<std::string> wordsOf(std::string_view text, std::string_view separators) {
    std::vector<std::string> words(1);
    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool noBreak = text[i] == '\xC2' && text.substr(i).starts_with("\u00A0");
        if (!noBreak && separators.find(text[i]) == std::string_view::npos)
            words.back() += text[i];
        else if (!words.back().empty())
            words.emplace_back();
        i += noBreak ? 1 : 0;
    }
    if (words.back().empty())
        words.pop_back();
    return words;
}

char delimiterOf(std::string_view text) {
    if (text.find(';') != std::string_view::npos)
        return ';';
    const auto tabs = std::ranges::count(text, '\t');
    if (std::ranges::count(text, ',') > tabs)
        return ',';
    return tabs > 0 ? '\t' : '\0';
}

std::vector<std::string> fieldsOf(std::string_view text, char delimiter) {
    std::vector<std::string> fields(1);
    bool quoted = false;
    // Each part of a cell is looked at once, however many quotes follow it.
    std::size_t seen = 0;
    bool blank = true;
    const auto isBlankSoFar = [&] {
        blank = blank && trimmed(std::string_view(fields.back()).substr(seen)).empty();
        seen = fields.back().size();
        return blank;
    };
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (quoted && text.substr(i).starts_with("\"\"")) {
            fields.back() += text[i++];
        } else if (text[i] == '"' && (quoted || isBlankSoFar())) {
            quoted = !quoted;
        } else if (text[i] == delimiter && !quoted) {
            fields.emplace_back();
            seen = 0;
            blank = true;
        } else {
            fields.back() += text[i];
        }
    }
    for (std::string& field : fields)
        field = std::string(trimmed(field));
    return fields;
}

std::optional<Value> wholeNumber(std::string_view text) {
    if (text.starts_with('+'))
        text.remove_prefix(1);
    const char* const end = text.data() + text.size();
    if (text.find("E+") != std::string_view::npos || text.find("e+") != std::string_view::npos) {
        // A spreadsheet rounds larger numbers when it writes them in this way.
        double real = 0;
        const auto [last, fault] = std::from_chars(text.data(), end, real);
        const bool whole =
            fault == std::errc() && last == end && std::abs(real) < 1e6 && real == std::floor(real);
        return whole ? std::optional(static_cast<Value>(real)) : std::nullopt;
    }
    Value number = 0;
    const auto [stop, error] = std::from_chars(text.data(), end, number);
    const std::string_view rest(stop, end);
    const bool zeros = rest.size() >= 2 && rest.size() != 4 && (rest[0] == '.' || rest[0] == ',') &&
                       rest.find_first_not_of('0', 1) == std::string_view::npos;
    return error == std::errc() && (rest.empty() || zeros) ? std::optional(number) : std::nullopt;
}

bool isComment(std::string_view text) {
    text = trimmed(text);
    return text.starts_with('#') || text.starts_with('%') || text.starts_with("//");
}

std::string titleOf(std::string_view text) {
    return std::string(stripped(text, " \t,;:\"#%/=+-*[]"));
}

std::string located(const std::string& file, int line, const std::string& text) {
    return InputError(InputError::Kind::Invalid, file, line, text).what();
}

} // namespace proofwalk::plain
