#include "core/formats/text_layout.hpp"

#include "core/base/phrases.hpp"

#include <algorithm>
#include <array>

namespace proofwalk {
namespace {

/// Turns spaces into newlines, which keeps every byte in its place. A word that is too long is left whole.
void breakLines(std::string& text, std::size_t column, std::size_t hanging, std::size_t width) {
    for (std::size_t begin = 0; begin < text.size();) {
        const std::size_t end = std::min(text.find(' ', begin), text.size());
        const std::size_t word = columnsOf(std::string_view(text).substr(begin, end - begin));
        if (begin > 0 && column + word > width && column > hanging) {
            text[begin - 1] = '\n';
            column = hanging;
        }
        column += word + 1;
        begin = end + 1;
    }
}

std::string inked(std::string_view text, Ink ink, bool colour) {
    // From the terminal's own palette, which suits its background.
    static constexpr std::array codes{"", "1", "2", "36", "35", "1;31"};
    if (!colour || ink == Ink::Plain || text.empty())
        return std::string(text);
    return std::string("\x1B[")
        .append(codes.at(static_cast<std::size_t>(ink)))
        .append("m")
        .append(text)
        .append("\x1B[0m");
}

} // namespace

/// Close enough without a locale: East Asian scripts and emoji take two columns.
std::size_t columnsOf(std::string_view text) {
    std::size_t columns = 0;
    for (const char character : text) {
        const auto byte = static_cast<unsigned char>(character);
        if (!continuesCharacter(character))
            columns += (byte >= 0xE3 && byte <= 0xED) || byte >= 0xF0 ? 2 : 1;
    }
    return columns;
}

std::string layOut(const std::vector<TextRun>& runs, std::size_t indent, std::size_t hanging,
                   const TextStyle& style) {
    std::string text;
    std::vector<std::size_t> ends;
    ends.reserve(runs.size());
    for (const TextRun& run : runs) {
        text += printable(run.text);
        ends.push_back(text.size());
    }
    // Deep inside cases, a line that overflows is better than a word a line.
    constexpr std::size_t narrowest = 20;
    if (style.width > 0)
        breakLines(text, indent, hanging, std::max(style.width, hanging + narrowest));
    std::string lines(indent, ' ');
    for (std::size_t i = 0, at = 0; i < runs.size(); ++i) {
        while (at < ends[i]) {
            const std::string_view rest = std::string_view(text).substr(at, ends[i] - at);
            const std::string_view piece = rest.substr(0, rest.find('\n'));
            lines += inked(piece, runs[i].ink, style.colour);
            at += piece.size();
            if (at < ends[i]) {
                lines.append("\n").append(hanging, ' ');
                ++at;
            }
        }
    }
    return lines + '\n';
}

} // namespace proofwalk
