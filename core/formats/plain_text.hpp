#pragma once

#include "core/base/value.hpp"

#include <charconv>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// What the readers of typed and spreadsheet text share.
namespace proofwalk::plain {

struct Line {
    /// From 1.
    int number = 0;
    std::string_view text;
};

/// Each is ready to show.
using Warnings = std::vector<std::string>;

/// One instance of a file. It is read only if it is chosen, so that a large collection opens quickly and a
/// fault in one instance neither blocks nor renumbers the others.
template <class Puzzle>
struct Instance {
    /// Empty if the file gives none.
    std::string name;
    /// Refers to the text in which it was found. Throws `InputError`.
    std::function<Puzzle(Warnings&)> read;
};

inline bool isDigit(char character) {
    return character >= '0' && character <= '9';
}

inline bool isLetter(char character) {
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}

/// Nothing unless the whole text is one number that fits, without blanks or a plus sign.
template <class Number>
std::optional<Number> exactNumber(std::string_view text) {
    Number number{};
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, number);
    return error == std::errc() && stop == end ? std::optional(number) : std::nullopt;
}

/// The number that the text starts with; 0 if there is none, or it is negative or too large.
int leadingCount(std::string_view text);

/// The pieces between the separators. Empty ones are kept, except at the very end.
std::vector<std::string_view> split(std::string_view text, char separator);
std::vector<Line> linesOf(std::string_view text);
/// Without the blanks at its ends, no-break spaces included.
std::string_view trimmed(std::string_view text);
/// Without any of these characters at its ends.
std::string_view stripped(std::string_view text, std::string_view margin);
/// Folds ASCII and Latin-1 letters.
std::string lowerCase(std::string_view text);
/// The pieces between any of the `separators` or no-break spaces. None is empty.
std::vector<std::string> wordsOf(std::string_view text, std::string_view separators = " \t");
/// The tab, semicolon or comma that separates the cells of this line, or 0.
char delimiterOf(std::string_view text);
/// The trimmed cells of a spreadsheet row, without their quotes.
std::vector<std::string> fieldsOf(std::string_view text, char delimiter);
/// Also "7.0", "7,00" and "7E+00", but not "7.000", which may mean seven thousand.
std::optional<Value> wholeNumber(std::string_view text);
bool isComment(std::string_view text);
/// A title line without comment marks, quotes and the empty cells beside it.
std::string titleOf(std::string_view text);
/// A warning that names its place as an error would.
std::string located(const std::string& file, int line, const std::string& text);

} // namespace proofwalk::plain
