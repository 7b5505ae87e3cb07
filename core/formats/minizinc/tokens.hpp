#pragma once

#include "core/model/model.hpp"

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

// Just enough of MiniZinc's syntax to find the outer level of an expression. Nothing here refuses a text: the
// compiler judges it first.
namespace proofwalk::minizinc {

/// Positions of tokens, without `end`.
struct Range {
    std::size_t begin = 0;
    std::size_t end = 0;

    bool empty() const { return begin >= end; }
};

struct Token {
    enum class Kind : std::uint8_t { Word, Number, String, Symbol };

    Kind kind = Kind::Symbol;
    /// As written, but a Unicode operator is spelt in ASCII.
    std::string text;
    /// In bytes.
    std::size_t offset = 0;
    std::size_t length = 0;
    int line = 0;
    /// In characters, of the first and the last.
    int column = 0;
    int endColumn = 0;
    /// For a bracket or `if`, the token that closes it. Otherwise its own position.
    std::size_t closer = 0;
};

using Spellings = std::initializer_list<std::string_view>;

class Tokens {
public:
    explicit Tokens(std::string_view text);

    const Token& operator[](std::size_t at) const { return tokens_[at]; }
    Range all() const { return {0, tokens_.size()}; }
    /// Both false beyond the end.
    bool is(std::size_t at, Spellings spellings) const;
    bool is(std::size_t at, Token::Kind kind) const {
        return at < tokens_.size() && tokens_[at].kind == kind;
    }
    /// The position after this token and all that it encloses.
    std::size_t after(std::size_t at) const { return tokens_[at].closer + 1; }
    Range inside(std::size_t opener) const { return {opener + 1, tokens_[opener].closer}; }
    /// Whether `opener` starts the range and is closed at its end.
    bool encloses(Range range, std::string_view opener) const;

    /// The first of these at the outer level, or `range.end`.
    std::size_t find(Range range, Spellings spellings) const;
    bool has(Range range, Spellings spellings) const { return find(range, spellings) < range.end; }
    /// The first of these at any depth, or `range.end`.
    std::size_t findAnywhere(Range range, Spellings spellings) const;
    bool hasAnywhere(Range range, Spellings spellings) const {
        return findAnywhere(range, spellings) < range.end;
    }
    /// The pieces between separators at the outer level, without the empty ones.
    std::vector<Range> split(Range range, Spellings separators) const;

    /// Whether white space or a comment comes just before this token.
    bool followsGap(std::size_t at) const;
    /// On one line and without comments.
    std::string text(Range range) const;
    SourceSpan span(Range range, const std::string& file) const;

private:
    void pairBrackets();

    std::vector<Token> tokens_;
};

} // namespace proofwalk::minizinc
