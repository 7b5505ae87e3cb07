#include "core/formats/minizinc/script.hpp"

#include "core/base/sorted.hpp"
#include "core/formats/decode_text.hpp"
#include "core/formats/flatzinc/lexer.hpp"
#include "core/formats/flatzinc/parser.hpp"
#include "core/formats/size_limits.hpp"

#include <algorithm>

namespace proofwalk::minizinc {
namespace {

namespace fs = std::filesystem;

bool startsAsJson(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\n");
    return first != std::string_view::npos && (text[first] == '{' || text[first] == '[');
}

Item itemOf(const Tokens& tokens, Range range) {
    const std::size_t first = range.begin;
    if (tokens.is(first, {"include"}) && tokens.is(first + 1, Token::Kind::String))
        return {Item::Kind::Include, range, flatzinc::unquoted(tokens[first + 1].text)};
    if (tokens.is(first, {"constraint"}))
        return {Item::Kind::Constraint, range};
    if (tokens.is(first, {"solve", "output"}))
        return {tokens.is(first, {"solve"}) ? Item::Kind::Solve : Item::Kind::Output, range};
    const std::size_t equals = tokens.find(range, {"="});
    const Range value{equals + 1, range.end};
    if (tokens.is(first, {"predicate", "test", "annotation"}) && first + 1 < range.end)
        return {Item::Kind::Callable, range, tokens[first + 1].text, {}, value};
    if (tokens.is(first, {"type"}) && tokens.is(first + 1, Token::Kind::Word) && equals < range.end)
        return {Item::Kind::Alias, range, tokens[first + 1].text, value};
    if (equals == first + 1 && equals < range.end && tokens.is(first, Token::Kind::Word))
        return {Item::Kind::Assignment, range, tokens[first].text, {}, value};
    const std::size_t colon = tokens.find({first, equals}, {":"});
    if (colon + 1 >= equals || !tokens.is(colon + 1, Token::Kind::Word))
        return {Item::Kind::Other, range};
    const bool keyword = tokens.is(first, {"function"});
    return {keyword || tokens.is(colon + 2, {"("}) ? Item::Kind::Callable : Item::Kind::Declaration,
            range,
            tokens[colon + 1].text,
            {keyword ? first + 1 : first, colon},
            value};
}

/// Whether the item is beyond FlatZinc in a way that damage to a FlatZinc file would hardly bring about.
bool isPlainlyMiniZinc(const Tokens& tokens, const Item& item) {
    const Range range = item.range;
    if (item.kind == Item::Kind::Include ||
        (tokens.is(range.begin, {"enum", "function"}) && tokens.is(range.begin + 1, Token::Kind::Word)))
        return true;
    return item.kind == Item::Kind::Constraint &&
           tokens.hasAnywhere(range, {"=", "==", "!=", "<", "<=", ">", ">=", "/\\", "\\/", "->", "<->", "in",
                                      "not", "forall"});
}

bool isBeyondFlatZinc(const Tokens& tokens, const Item& item) {
    if (item.kind == Item::Kind::Declaration) {
        const bool needsValue = !tokens.is(item.type.begin, {"var"});
        return (needsValue && item.value.empty()) || tokens.hasAnywhere(item.range, {"+", "*", "|"});
    }
    return item.kind == Item::Kind::Output || item.kind == Item::Kind::Assignment ||
           (item.kind == Item::Kind::Callable && !item.value.empty());
}

fs::path onDisk(const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored) ? fs::absolute(path, ignored).lexically_normal() : fs::path();
}

bool isSameFile(const fs::path& a, const fs::path& b) {
    std::error_code ignored;
    return fs::equivalent(a, b, ignored);
}

/// The position of the included script, which is loaded if need be.
std::optional<std::size_t> resolve(std::vector<Script>& scripts, std::size_t from, const std::string& name,
                                   std::vector<std::string>& warnings) {
    const auto positionOf = [&](const auto& matches) -> std::optional<std::size_t> {
        const auto found = std::ranges::find_if(scripts, matches, &Script::file);
        return found == scripts.end() ? std::nullopt : std::optional<std::size_t>(found - scripts.begin());
    };
    for (const std::size_t beside : {from, std::size_t{0}}) {
        const fs::path path = (fs::path(scripts[beside].file.name).parent_path() / name).lexically_normal();
        if (scripts[beside].file.path.empty() || onDisk(path).empty())
            continue;
        if (const auto known =
                positionOf([&](const SourceFile& file) { return isSameFile(file.path, path); }))
            return known;
        scripts.emplace_back(sourceOf(loadFile(path), &warnings));
        return scripts.size() - 1;
    }
    return positionOf(
        [&](const SourceFile& file) { return fs::path(file.name).filename() == fs::path(name).filename(); });
}

} // namespace

Script::Script(SourceFile source)
    : file(std::move(source)), isJson(startsAsJson(file.text)),
      tokens(isJson ? std::string_view() : file.text) {
    limits::miniZincTokens.require(tokens.all().end, file.name);
    items =
        transformed(tokens.split(tokens.all(), {";"}), [&](Range range) { return itemOf(tokens, range); });
}

bool Script::isData() const {
    return std::ranges::all_of(items, [](const Item& item) { return item.kind == Item::Kind::Assignment; });
}

bool Script::isModel() const {
    const auto any = [&](bool (*test)(const Tokens&, const Item&)) {
        return std::ranges::any_of(items, [&](const Item& item) { return test(tokens, item); });
    };
    if (isData())
        return false;
    if (file.name.ends_with(".mzn"))
        return true;
    // The title of a puzzle may read like an item, but then no semicolon follows, or they part single cells.
    const auto cells =
        std::ranges::count_if(items, [](const Item& item) { return item.range.end <= item.range.begin + 1; });
    if (file.text.find(';') == std::string::npos || 2 * cells > std::ssize(items))
        return false;
    if (any(isPlainlyMiniZinc))
        return true;
    return !file.name.ends_with(".fzn") && flatzinc::looksLikeFlatZinc(file.text) && any(isBeyondFlatZinc);
}

bool mayBeModel(std::string_view text) {
    const auto holds = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
    const auto flatMarks = {"output_var", "output_array(", "var_is_introduced"};
    const auto keywords = {"var", "constraint", "solve", "include"};
    return !startsAsJson(text) && std::ranges::any_of(keywords, holds) &&
           (std::ranges::none_of(flatMarks, holds) || holds("forall") || holds("include \""));
}

SourceFile sourceOf(const InputFile& file, std::vector<std::string>* warnings) {
    return {file.name, onDisk(file.name), decodeText(file.bytes, file.name, warnings)};
}

void gatherIncludes(std::vector<Script>& scripts, const fs::path& standardLibrary,
                    std::vector<std::string>& warnings) {
    const auto rank = [](const Script& script) {
        return std::ranges::count(script.items, Item::Kind::Solve, &Item::kind) > 0 ? 0
               : script.isData()                                                    ? 2
                                                                                    : 1;
    };
    const auto arrange = [&] {
        std::stable_sort(scripts.begin(), scripts.end(),
                         [&](const Script& a, const Script& b) { return rank(a) < rank(b); });
    };
    arrange();
    for (std::size_t from = 0; from < scripts.size(); ++from) {
        for (std::size_t at = 0; at < scripts[from].items.size(); ++at) {
            // A copy, since loading a script moves the others.
            const Item item = scripts[from].items[at];
            if (item.kind != Item::Kind::Include ||
                (fs::path(item.name).is_relative() && !onDisk(standardLibrary / item.name).empty()))
                continue;
            if (resolve(scripts, from, item.name, warnings).value_or(from) != from)
                scripts[from].ownIncludes.push_back(at);
        }
    }
    arrange();
}

} // namespace proofwalk::minizinc
