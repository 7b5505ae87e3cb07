#include "core/formats/flatzinc/lexer.hpp"

#include "core/base/phrases.hpp"
#include "core/formats/plain_text.hpp"

#include <algorithm>
#include <charconv>

namespace proofwalk::flatzinc {

using plain::isDigit;

bool isWordCharacter(char c) {
    return isDigit(c) || c == '_' || plain::isLetter(c);
}

std::size_t blankLength(std::string_view text) {
    std::size_t length = 0;
    while (length < text.size()) {
        const char c = text[length];
        if (c == ' ' || (c >= '\t' && c <= '\r'))
            ++length;
        else if (c == '%')
            length = std::min(text.find('\n', length), text.size());
        else
            break;
    }
    return length;
}

std::string unquoted(std::string_view literal) {
    std::string text;
    for (std::size_t i = 1; i + 1 < literal.size(); ++i) {
        const bool escaped = literal[i] == '\\';
        const char c = literal[escaped ? ++i : i];
        text += escaped && c == 'n' ? '\n' : escaped && c == 't' ? '\t' : c;
    }
    return text;
}

std::string quoted(std::string_view text) {
    std::string literal = "\"";
    for (const char c : text)
        literal.append(c == '"' || c == '\\' ? "\\" : "").push_back(c);
    return literal + '"';
}

Lexer::Lexer(std::string_view text, std::string file) : text_(text), file_(std::move(file)) {
    scan();
}

Token Lexer::take() {
    const Token taken = token_;
    scan();
    return taken;
}

bool Lexer::accept(std::string_view text) {
    if (token_.text != text)
        return false;
    scan();
    return true;
}

void Lexer::expect(std::string_view text) {
    if (!accept(text))
        failExpecting(inQuotes(text));
}

Token Lexer::expect(Token::Kind kind, std::string_view what) {
    if (token_.kind != kind)
        failExpecting(what);
    return take();
}

void Lexer::failExpecting(std::string_view what) const {
    fail(InputError::Kind::Syntax, token_.line,
         "expected " + std::string(what) + " in FlatZinc, but " +
             (token_.kind == Token::Kind::End ? "the file ends" : "found " + inQuotes(token_.text)));
}

void Lexer::fail(InputError::Kind kind, int line, const std::string& cause) const {
    throw InputError(kind, file_, line, cause);
}

void Lexer::scan() {
    const std::string_view blank = text_.substr(position_, blankLength(text_.substr(position_)));
    position_ += blank.size();
    if (position_ == text_.size()) {
        // The end is reported on the last line that holds anything.
        token_ = {Token::Kind::End, {}, 0, token_.line};
        return;
    }
    token_.line += static_cast<int>(std::ranges::count(blank, '\n'));
    const std::size_t start = position_;
    const char first = at(start);
    if (isDigit(first) || ((first == '-' || first == '+') && isDigit(at(start + 1)))) {
        scanNumber();
    } else if (first == '"') {
        scanString();
    } else if (isWordCharacter(first)) {
        token_.kind = Token::Kind::Word;
        while (isWordCharacter(at(position_)))
            ++position_;
    } else {
        token_.kind = Token::Kind::Symbol;
        position_ += (first == ':' || first == '.') && at(start + 1) == first ? 2 : 1;
        // A message may quote the symbol, so a character of several bytes stays whole.
        while (continuesCharacter(at(position_)))
            ++position_;
    }
    token_.text = text_.substr(start, position_ - start);
}

void Lexer::scanNumber() {
    const std::size_t start = position_;
    position_ += isDigit(at(start)) ? 0 : 1;
    const char marker = at(position_) == '0' ? at(position_ + 1) : '\0';
    const int base = marker == 'x' ? 16 : marker == 'o' ? 8 : 10;
    position_ += base == 10 ? 0 : 2;
    std::uint64_t size = 0;
    const auto [stop, error] =
        std::from_chars(text_.data() + position_, text_.data() + text_.size(), size, base);
    position_ = stop - text_.data();
    const auto continuesFloat = [&] {
        const char c = at(position_);
        const bool afterExponent = at(position_ - 1) == 'e' || at(position_ - 1) == 'E';
        return isDigit(c) || c == 'e' || c == 'E' || (c == '.' && isDigit(at(position_ + 1))) ||
               (afterExponent && (c == '-' || c == '+'));
    };
    token_.kind = base == 10 && continuesFloat() ? Token::Kind::Float : Token::Kind::Integer;
    if (token_.kind == Token::Kind::Float) {
        while (continuesFloat())
            ++position_;
        return;
    }
    const std::string_view written = text_.substr(start, position_ - start);
    if (error == std::errc::invalid_argument)
        fail(InputError::Kind::Syntax, token_.line, "the number " + inQuotes(written) + " has no digits");
    if (error != std::errc() || size > static_cast<std::uint64_t>(valueLimit))
        fail(InputError::Kind::Limit, token_.line, "the number " + inQuotes(written) + " exceeds 62 bits");
    token_.value = at(start) == '-' ? -static_cast<Value>(size) : static_cast<Value>(size);
}

void Lexer::scanString() {
    token_.kind = Token::Kind::String;
    for (++position_; at(position_) != '"'; ++position_) {
        if (at(position_) == '\\')
            ++position_;
        if (position_ >= text_.size() || at(position_) == '\n')
            fail(InputError::Kind::Syntax, token_.line, "a string is not closed on its line");
    }
    ++position_;
}

} // namespace proofwalk::flatzinc
