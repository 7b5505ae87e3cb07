#pragma once

#include "core/base/value.hpp"

#include <string>
#include <string_view>
#include <vector>

// Numbers, lists and plain text. Nothing here knows of models.
namespace proofwalk {

using Phrases = std::vector<std::string>;

/// Whether this byte of UTF-8 is any but the first of its character.
inline bool continuesCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

std::string numberText(Wide number);
/// With a point and at most 80 decimals, in any locale.
std::string decimalText(double number, int decimals);
/// "1 step", "2 steps".
std::string counted(std::size_t count, std::string_view noun);
std::string joined(const Phrases& parts, std::string_view separator);
/// "a, b and c". A list of more than `most` ends in "and 12 more".
std::string listed(const Phrases& parts, std::string_view conjunction = "and", std::size_t most = 6);
/// As `listed`, for clauses, which semicolons keep apart if they hold lists of their own.
std::string listedClauses(const Phrases& clauses, std::size_t most = 6);
/// At most `most` characters, of which the last is an ellipsis if any were cut.
std::string shortened(std::string_view text, std::size_t most);
/// The text on one line, without the characters that steer a terminal or reverse the writing direction.
std::string printable(std::string_view text);

} // namespace proofwalk
