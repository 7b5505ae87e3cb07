#pragma once

#include "core/base/value.hpp"
#include "core/formats/input_error.hpp"

namespace proofwalk::flatzinc {

struct Token {
    enum class Kind : std::uint8_t { End, Word, Integer, Float, String, Symbol };

    Kind kind = Kind::End;
    /// As written, a string with its quotes.
    std::string_view text;
    Value value = 0;
    int line = 1;
};

/// Tokens point into the text. Everything that moves on throws `InputError`.
class Lexer {
public:
    Lexer(std::string_view text, std::string file);

    const Token& peek() const { return token_; }
    Token take();
    /// Takes the next token if it is this word or symbol.
    bool accept(std::string_view text);
    void expect(std::string_view text);
    /// `what` describes the token for the message.
    Token expect(Token::Kind kind, std::string_view what);

    [[noreturn]] void failExpecting(std::string_view what) const;
    [[noreturn]] void fail(InputError::Kind kind, int line, const std::string& cause) const;

private:
    char at(std::size_t position) const { return position < text_.size() ? text_[position] : '\0'; }
    void scan();
    void scanNumber();
    void scanString();

    std::string_view text_;
    std::string file_;
    std::size_t position_ = 0;
    Token token_;
};

bool isWordCharacter(char c);
/// The length of the white space and comments at the start of `text`.
std::size_t blankLength(std::string_view text);
/// What a string token spells.
std::string unquoted(std::string_view literal);
/// The string token that spells the text, which is on one line.
std::string quoted(std::string_view text);

} // namespace proofwalk::flatzinc
