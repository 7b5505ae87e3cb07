#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace proofwalk {

/// The default suits a file or a pipe.
struct TextStyle {
    bool colour = false;
    /// In columns; 0 leaves lines whole.
    std::size_t width = 0;
};

enum class Ink : std::uint8_t { Plain, Strong, Faint, Variable, Constraint, Conflict };

struct TextRun {
    std::string text;
    Ink ink = Ink::Plain;
};

/// How wide the text is on a terminal.
std::size_t columnsOf(std::string_view text);

/// The runs as lines that end in a newline, the first indented by `indent` and the others by `hanging`. Their
/// text is made printable, so the only escape sequences are those of the inks.
std::string layOut(const std::vector<TextRun>& runs, std::size_t indent, std::size_t hanging,
                   const TextStyle& style);

} // namespace proofwalk
