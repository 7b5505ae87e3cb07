#include "core/formats/size_limits.hpp"

#include "core/formats/input_error.hpp"

#include <array>

namespace proofwalk {
namespace {

/// What some reader takes for the end of a cell. The last two start no-break spaces and drawn bars.
constexpr std::array<bool, 256> endsCell = [] {
    std::array<bool, 256> table{};
    for (const char byte : std::string_view(" \t,;|!:\"/\\\xC2\xE2"))
        table[static_cast<unsigned char>(byte)] = true;
    return table;
}();

} // namespace

void SizeLimit::refuse(const std::string& file, int line) const {
    throw InputError(InputError::Kind::Limit, file, line,
                     std::string(subject).append(" than the limit of ").append(words));
}

void requireModestText(std::string_view text, const std::string& file, bool isJson) {
    int line = 1;
    std::size_t length = 0;
    std::size_t cells = 0;
    char before = '\n';
    for (const char byte : text) {
        cells += endsCell[static_cast<unsigned char>(byte)] && (byte != ' ' || before != ' ') ? 1 : 0;
        length = byte == '\n' ? 0 : length + 1;
        limits::textLines.require(line, file);
        limits::textLineBytes.require(isJson ? 0 : length, file, line);
        limits::textCells.require(cells, file, line);
        line += byte == '\n' ? 1 : 0;
        before = byte;
    }
}

} // namespace proofwalk
