#include "core/formats/minizinc/tokens.hpp"

#include "core/base/phrases.hpp"
#include "core/formats/flatzinc/lexer.hpp"
#include "core/formats/plain_text.hpp"
#include "core/formats/size_limits.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace proofwalk::minizinc {
namespace {

using Spelling = std::pair<std::string_view, std::string_view>;

/// A symbol comes before those that it starts with.
constexpr auto longSymbols =
    std::to_array<std::string_view>({"<..<", "<..", "..<", "<->", "~!=", "->", "<-", "\\/", "/\\", "::", "..",
                                     "<=", ">=", "==", "!=", "++", "~="});
constexpr auto unicodeSymbols = std::to_array<Spelling>({{"∧", "/\\"},
                                                         {"∨", "\\/"},
                                                         {"→", "->"},
                                                         {"←", "<-"},
                                                         {"↔", "<->"},
                                                         {"⟷", "<->"},
                                                         {"≠", "!="},
                                                         {"≤", "<="},
                                                         {"≥", ">="}});
constexpr auto brackets = std::to_array<Spelling>({{"(", ")"}, {"[", "]"}, {"{", "}"}, {"if", "endif"}});

using plain::isDigit;

std::size_t lengthThrough(std::string_view rest, std::string_view closer, std::size_t from) {
    const std::size_t at = rest.find(closer, from);
    return at == std::string_view::npos ? rest.size() : at + closer.size();
}

/// A string may hold `\(expressions)`, which may hold strings.
std::size_t stringLength(std::string_view rest) {
    std::string open = "\"";
    std::size_t at = 1;
    for (; at < rest.size() && !open.empty(); ++at) {
        const char c = rest[at];
        if (open.back() == '"' && c == '\\') {
            if (++at < rest.size() && rest[at] == '(')
                open += '(';
        } else if (open.back() == '"' ? c == '"' || c == '\n' : c == ')') {
            open.pop_back();
        } else if (open.back() == '(' && (c == '(' || c == '"')) {
            open += c;
        }
    }
    return std::min(at, rest.size());
}

std::size_t wordLength(std::string_view rest) {
    const auto isDecimalPoint = [&](std::size_t at) {
        return isDigit(rest[0]) && rest[at] == '.' && at + 1 < rest.size() && isDigit(rest[at + 1]);
    };
    std::size_t at = 1;
    while (at < rest.size() && (flatzinc::isWordCharacter(rest[at]) || isDecimalPoint(at)))
        ++at;
    return at;
}

/// Of one comment or one blank character; 0 if a token starts here.
std::size_t gapLength(std::string_view rest) {
    if (rest[0] == '%')
        return lengthThrough(rest, "\n", 1);
    if (rest.starts_with("/*"))
        return lengthThrough(rest, "*/", 2);
    return static_cast<unsigned char>(rest[0]) <= ' ' ? 1 : 0;
}

Token scan(std::string_view rest) {
    const auto token = [&](Token::Kind kind, std::size_t length) {
        return Token{kind, std::string(rest.substr(0, length)), 0, length};
    };
    if (rest[0] == '"')
        return token(Token::Kind::String, stringLength(rest));
    if (rest[0] == '\'')
        return token(Token::Kind::Word, lengthThrough(rest, "'", 1));
    if (flatzinc::isWordCharacter(rest[0]))
        return token(isDigit(rest[0]) ? Token::Kind::Number : Token::Kind::Word, wordLength(rest));
    for (const std::string_view symbol : longSymbols) {
        if (rest.starts_with(symbol))
            return token(Token::Kind::Symbol, symbol.size());
    }
    for (const auto& [symbol, ascii] : unicodeSymbols) {
        if (rest.starts_with(symbol))
            return {Token::Kind::Symbol, std::string(ascii), 0, symbol.size()};
    }
    std::size_t length = 1;
    while (length < rest.size() && continuesCharacter(rest[length]))
        ++length;
    return token(Token::Kind::Symbol, length);
}

} // namespace

Tokens::Tokens(std::string_view text) {
    int line = 1;
    int column = 1;
    std::size_t at = 0;
    const auto pass = [&](std::size_t length) {
        for (const char byte : text.substr(at, length)) {
            line += byte == '\n' ? 1 : 0;
            column = byte == '\n' ? 1 : column + (continuesCharacter(byte) ? 0 : 1);
        }
        at += length;
    };
    // `Script` refuses a text that goes past the limit.
    while (at < text.size() && tokens_.size() <= limits::miniZincTokens.most) {
        if (const std::size_t gap = gapLength(text.substr(at))) {
            pass(gap);
            continue;
        }
        Token& token = tokens_.emplace_back(scan(text.substr(at)));
        token.offset = at;
        token.line = line;
        token.column = column;
        token.closer = tokens_.size() - 1;
        pass(token.length);
        token.endColumn = column - 1;
    }
    pairBrackets();
}

void Tokens::pairBrackets() {
    std::vector<std::pair<std::size_t, std::string_view>> open;
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
        const std::string_view text = tokens_[at].text;
        if (const auto pair = std::ranges::find(brackets, text, &Spelling::first); pair != brackets.end()) {
            open.emplace_back(at, pair->second);
        } else if (!open.empty() && open.back().second == text) {
            tokens_[open.back().first].closer = at;
            open.pop_back();
        }
    }
}

bool Tokens::is(std::size_t at, Spellings spellings) const {
    return at < tokens_.size() && std::ranges::find(spellings, tokens_[at].text) != spellings.end();
}

bool Tokens::encloses(Range range, std::string_view opener) const {
    return range.begin + 1 < range.end && is(range.begin, {opener}) && after(range.begin) == range.end;
}

std::size_t Tokens::find(Range range, Spellings spellings) const {
    std::size_t at = range.begin;
    while (at < range.end && !is(at, spellings))
        at = after(at);
    return std::min(at, range.end);
}

std::size_t Tokens::findAnywhere(Range range, Spellings spellings) const {
    std::size_t at = range.begin;
    while (at < range.end && !is(at, spellings))
        ++at;
    return std::min(at, range.end);
}

std::vector<Range> Tokens::split(Range range, Spellings separators) const {
    std::vector<Range> pieces;
    while (!range.empty()) {
        const std::size_t end = find(range, separators);
        if (end > range.begin)
            pieces.push_back({range.begin, end});
        range.begin = end + 1;
    }
    return pieces;
}

bool Tokens::followsGap(std::size_t at) const {
    return at > 0 && tokens_[at - 1].offset + tokens_[at - 1].length < tokens_[at].offset;
}

std::string Tokens::text(Range range) const {
    std::string line;
    for (std::size_t at = range.begin; at < range.end; ++at) {
        if (at > range.begin && followsGap(at) && !is(at - 1, {"("}) && !is(at, {")"}))
            line += ' ';
        line += tokens_[at].text;
    }
    return line;
}

SourceSpan Tokens::span(Range range, const std::string& file) const {
    const Token& first = tokens_[range.begin];
    const Token& last = tokens_[range.end - 1];
    return {file, first.line, first.column, last.line, last.endColumn};
}

} // namespace proofwalk::minizinc
