#pragma once

#include <string>
#include <string_view>

namespace proofwalk {

/// The bytes of a text file as UTF-8, with no byte-order mark and with "\n" ending each line. Reads UTF-8,
/// UTF-16 and UTF-32. A legacy code page cannot be told from another, so it is refused rather than guessed.
/// Throws `InputError`.
std::string decodeText(std::string_view bytes, const std::string& file);

} // namespace proofwalk
