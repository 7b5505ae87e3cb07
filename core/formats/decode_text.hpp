#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace proofwalk {

bool hasByteOrderMark(std::string_view bytes);

/// The bytes of a text file as UTF-8, with no byte-order mark and with "\n" ending each line. Reads UTF-8,
/// UTF-16 and UTF-32. One legacy code page cannot be told from another, but only names depend on it, so any
/// other text is read as Windows-1252, with a line added to `warnings`. Throws `InputError`.
std::string decodeText(std::string_view bytes, const std::string& file,
                       std::vector<std::string>* warnings = nullptr);

} // namespace proofwalk
