#include "core/formats/decode_text.hpp"

#include "core/base/phrases.hpp"
#include "core/formats/gzip.hpp"
#include "core/formats/input_error.hpp"

#include <algorithm>
#include <array>

namespace proofwalk {
namespace {

using namespace std::string_view_literals;

struct Encoding {
    std::string_view mark;
    std::size_t unitSize;
    bool bigEndian;
};

/// The mark of little-endian UTF-32 starts with that of UTF-16, so it comes first.
constexpr auto markedEncodings = std::to_array<Encoding>({
    {"\xEF\xBB\xBF"sv, 1, false},
    {"\xFF\xFE\0\0"sv, 4, false},
    {"\0\0\xFE\xFF"sv, 4, true},
    {"\xFF\xFE"sv, 2, false},
    {"\xFE\xFF"sv, 2, true},
});

Encoding encodingOf(std::string_view bytes) {
    for (const Encoding& encoding : markedEncodings) {
        if (bytes.starts_with(encoding.mark))
            return encoding;
    }
    // Without a mark, two leading ASCII characters give UTF-16 away by their zero bytes.
    const auto zero = [bytes](std::size_t i) { return bytes[i] == '\0'; };
    if (bytes.size() >= 4 && zero(0) == zero(2) && zero(1) == zero(3) && zero(0) != zero(1))
        return {"", 2, zero(0)};
    return {"", 1, false};
}

InputError faultAfter(const std::string& file, std::string_view before, const std::string& cause) {
    const auto line = static_cast<int>(std::count(before.begin(), before.end(), '\n')) + 1;
    return {InputError::Kind::Encoding, file, line, cause};
}

bool isCharacter(char32_t code) {
    return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

int utf8Length(char32_t code) {
    return 1 + int{code >= 0x80} + int{code >= 0x800} + int{code >= 0x10000};
}

/// Returns the end of what it wrote, which is at most four bytes.
char* writeUtf8(char* out, char32_t code) {
    static constexpr std::array<char32_t, 4> leads{0x00, 0xC0, 0xE0, 0xF0};
    int rest = utf8Length(code) - 1;
    *out++ = static_cast<char>(leads[rest] | code >> (6 * rest));
    while (rest-- > 0)
        *out++ = static_cast<char>(0x80 | (code >> (6 * rest) & 0x3F));
    return out;
}

std::string fromWideUnits(std::string_view bytes, const Encoding& encoding, const std::string& file) {
    std::string text;
    const std::string broken = "the UTF-" + std::to_string(8 * encoding.unitSize) + " text is damaged here";
    const auto takeUnit = [&] {
        if (bytes.size() < encoding.unitSize)
            throw faultAfter(file, text, broken);
        char32_t unit = 0;
        for (std::size_t i = 0; i < encoding.unitSize; ++i)
            unit = unit << 8 |
                   static_cast<unsigned char>(bytes[encoding.bigEndian ? i : encoding.unitSize - 1 - i]);
        bytes.remove_prefix(encoding.unitSize);
        return unit;
    };
    while (!bytes.empty()) {
        char32_t code = takeUnit();
        if (encoding.unitSize == 2 && code >= 0xD800 && code < 0xDC00) {
            const char32_t low = takeUnit();
            if (low >= 0xDC00 && low <= 0xDFFF)
                code = 0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00);
        }
        if (!isCharacter(code))
            throw faultAfter(file, text, broken);
        std::array<char, 4> character{};
        for (const char byte : std::string_view(character.data(), writeUtf8(character.data(), code)))
            text += byte;
    }
    return text;
}

/// The length of the multi-byte character that `text` starts with, or 0 if it is malformed.
std::size_t sequenceLength(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const int length = 2 + int{lead >= 0xE0} + int{lead >= 0xF0};
    if (lead < 0xC0 || lead > 0xF4 || text.size() < static_cast<std::size_t>(length))
        return 0;
    char32_t code = lead & (0x7F >> length);
    for (const char byte : text.substr(1, length - 1)) {
        if (!continuesCharacter(byte))
            return 0;
        code = code << 6 | (byte & 0x3F);
    }
    return isCharacter(code) && utf8Length(code) == length ? length : 0;
}

/// The length of the longest start of `text` that is UTF-8.
std::size_t validLength(std::string_view text) {
    std::size_t valid = 0;
    for (std::size_t length = 1; length > 0 && valid < text.size(); valid += length)
        length = (text[valid] & 0x80) == 0 ? 1 : sequenceLength(text.substr(valid));
    return valid;
}

/// True of UTF-8 into which a few bytes of a code page were pasted.
bool isMostlyUtf8(std::string_view bytes) {
    std::ptrdiff_t balance = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        if ((bytes[i] & 0x80) == 0)
            continue;
        const std::size_t length = sequenceLength(bytes.substr(i));
        balance += length > 0 ? 1 : -2;
        i += length > 0 ? length - 1 : 0;
    }
    return balance >= 0;
}

/// No two bytes give the same character, so names that differ stay different in any code page.
std::string fromWindows1252(std::string_view bytes) {
    static constexpr std::u32string_view from0x80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
    static_assert(from0x80.size() == 32);
    // Sized beforehand, as the text can be hundreds of megabytes. A byte beyond ASCII becomes at most three.
    const auto beyondAscii = std::ranges::count_if(bytes, [](char byte) { return (byte & 0x80) != 0; });
    std::string text(bytes.size() + 2 * beyondAscii, '\0');
    char* out = text.data();
    const bool mixed = isMostlyUtf8(bytes);
    while (!bytes.empty()) {
        const std::size_t valid = mixed ? validLength(bytes) : 0;
        out = std::copy_n(bytes.data(), valid, out);
        if (valid == bytes.size())
            break;
        const char32_t code = static_cast<unsigned char>(bytes[valid]);
        bytes.remove_prefix(valid + 1);
        out = writeUtf8(out, code >= 0x80 && code < 0xA0 ? from0x80[code - 0x80] : code);
    }
    text.resize(out - text.data());
    return text;
}

void unifyLineEnds(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos)
        return;
    for (std::size_t i = kept; i < text.size(); ++i) {
        if (text[i] != '\r')
            text[kept++] = text[i];
        else if (i + 1 == text.size() || text[i + 1] != '\n')
            text[kept++] = '\n';
    }
    text.resize(kept);
}

} // namespace

bool hasByteOrderMark(std::string_view bytes) {
    return !encodingOf(bytes).mark.empty();
}

std::string decodeText(std::string_view bytes, const std::string& file, std::vector<std::string>* warnings) {
    if (isGzip(bytes))
        throw InputError(InputError::Kind::Encoding, file, 0,
                         "this is packed with gzip and is no proof, or is damaged; unpack it first");
    const Encoding encoding = encodingOf(bytes);
    bytes.remove_prefix(encoding.mark.size());
    std::string text = encoding.unitSize == 1 ? std::string(bytes) : fromWideUnits(bytes, encoding, file);
    unifyLineEnds(text);
    // A second mark comes of saving twice, and Ctrl-Z ended files under DOS.
    if (text.starts_with(markedEncodings[0].mark))
        text.erase(0, markedEncodings[0].mark.size());
    if (text.ends_with('\x1A'))
        text.pop_back();
    const std::string_view view = text;
    if (const std::size_t zero = view.find('\0'); zero != std::string_view::npos)
        throw faultAfter(file, view.substr(0, zero), "this is not a text file; save a spreadsheet as CSV");
    const std::string_view valid = view.substr(0, validLength(view));
    if (valid.size() == view.size())
        return text;
    if (!encoding.mark.empty())
        throw faultAfter(file, valid, "the UTF-8 text is damaged here");
    if (warnings != nullptr)
        warnings->emplace_back(
            faultAfter(
                file, valid,
                "the text is not UTF-8, so it is read as Windows-1252; if names look wrong, save it as UTF-8")
                .what());
    return fromWindows1252(view);
}

} // namespace proofwalk
