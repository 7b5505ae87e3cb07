#include "core/formats/minizinc/reflection.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/formats/minizinc/rewrite.hpp"

namespace proofwalk::minizinc {
namespace {

/// Whether the name at this position is being declared, by a `let` or a generator.
bool binds(const Tokens& tokens, std::size_t at) {
    if (at > 0 && tokens.is(at - 1, {":"}))
        return true;
    if (at == 0 || !tokens.is(at - 1, {"(", ",", "|"}))
        return false;
    while (tokens.is(at + 1, {","}) && tokens.is(at + 2, Token::Kind::Word))
        at += 2;
    return tokens.is(at + 1, {"in"});
}

/// The words inside all such calls of the item, but for the names of fields.
std::vector<std::size_t> askedWords(const Tokens& tokens, const Item& item) {
    std::vector<std::size_t> words;
    const std::size_t end = item.range.end;
    // The search of a solve item steers a solver, and is dropped.
    const std::size_t begin =
        item.kind == Item::Kind::Solve ? tokens.find(item.range, {"minimize", "maximize"}) : item.range.begin;
    for (std::size_t call = findReflection(tokens, {begin, end}); call < end;) {
        std::size_t after = std::min(tokens.after(call + 1), end);
        for (std::size_t at = call + 2; at < after; ++at) {
            if (tokens.is(at, Token::Kind::Word) && !tokens.is(at - 1, {"."}))
                words.push_back(at);
        }
        call = findReflection(tokens, {after, end});
    }
    return words;
}

} // namespace

std::size_t findReflection(const Tokens& tokens, Range range) {
    const Spellings calls = {"dom",      "dom_array", "dom_bounds_array", "dom_size",  "lb", "lb_array", "ub",
                             "ub_array", "fix",       "is_fixed",         "has_bounds"};
    while ((range.begin = tokens.findAnywhere(range, calls)) < range.end &&
           !tokens.is(range.begin + 1, {"("}))
        ++range.begin;
    return range.begin;
}

std::vector<std::size_t> looksAt(const Tokens& tokens, const Item& item, const std::string& name) {
    for (std::size_t at = item.range.begin; at < item.range.end; ++at) {
        if (tokens[at].text == name && binds(tokens, at))
            return {};
    }
    std::vector<std::size_t> words = askedWords(tokens, item);
    std::erase_if(words, [&](std::size_t at) { return tokens[at].text != name; });
    return words;
}

std::vector<const Declared*> lookedAt(const Script& script, const Item& item,
                                      const Declarations& declarations) {
    std::vector<const Declared*> variables;
    if (item.kind == Item::Kind::Callable || item.kind == Item::Kind::Output)
        return variables;
    for (const std::size_t at : askedWords(script.tokens, item)) {
        const Declared* variable = declarations.find(script.tokens[at].text);
        if (variable != nullptr && variable->kind == Shape::Kind::Integer && !variable->optional)
            variables.push_back(variable);
    }
    sortUnique(variables);
    std::erase_if(variables, [&](const Declared* variable) {
        return looksAt(script.tokens, item, variable->name()).empty();
    });
    return variables;
}

std::string domainsTrace(const Declared& variable, std::size_t look) {
    const std::string cells = variable.indexEnums.empty() ? '[' + variable.name() + ']' : variable.name();
    return "trace(\"" + std::string(seenMark) + std::to_string(look) +
           " \" ++ show([pw_dom(pw_cell) | pw_cell in " + cells + "]) ++ \"\\n\", true)";
}

std::string standInDeclaration(const Declared& variable, const std::string& name,
                               const std::string& domains) {
    const std::string cell = variable.boolean ? "pw_truth_in(pw_domain)"
                             : variable.valueEnum.empty()
                                 ? "pw_value_in(pw_domain)"
                                 : "to_enum(" + variable.valueEnum + ", pw_value_in(pw_domain))";
    const std::string cells = '[' + cell + " | pw_domain in " + domains + ']';
    const std::string type = "var " +
                             (variable.boolean             ? "bool"
                              : variable.valueEnum.empty() ? "int"
                                                           : variable.valueEnum) +
                             ": " + name;
    if (variable.indexEnums.empty())
        return type + " = " + cells + "[1]; ";
    return "array[" + joined(Phrases(variable.indexEnums.size(), "int"), ", ") + "] of " + type +
           " = arrayXd(" + variable.name() + ", " + cells + "); ";
}

} // namespace proofwalk::minizinc
