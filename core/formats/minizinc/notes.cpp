#include "core/formats/minizinc/notes.hpp"

#include "core/base/phrases.hpp"
#include "core/formats/minizinc/reflection.hpp"

#include <algorithm>

namespace proofwalk::minizinc {
namespace {

constexpr std::size_t longestQuote = 60;

/// Up to the end of the text if `closer` does not follow. Empty if `opener` is absent.
std::string between(const std::string& text, std::string_view opener, std::string_view closer) {
    const std::size_t at = text.find(opener);
    if (at == std::string::npos)
        return "";
    const std::size_t begin = at + opener.size();
    return text.substr(begin, text.find(closer, begin) - begin);
}

std::string indexIn(const Remark& remark) {
    const std::string rest = between(remark.text, "but given index is ", "\n");
    return rest.substr(0, rest.ends_with(')') ? rest.size() - 1 : rest.size());
}

std::string declaredAt(const Script& script, const Item& item) {
    return " (" + placeText(script, script.span(item.range).line) + ')';
}

bool uses(const Site& site, const std::string& name) {
    return site.script->tokens.hasAnywhere(site.range, {name});
}

} // namespace

std::string placeText(const Script& script, int line) {
    return std::filesystem::path(script.file.name).filename().string() + ':' + std::to_string(line);
}

std::string remarkText(const Remark& remark) {
    const std::string index = indexIn(remark);
    if (index.empty())
        return remark.text;
    const std::string array = between(remark.text, "array `", "'");
    const std::string dimension = between(remark.text, "dimension ", " ");
    return "index " + index + " is out of range for " +
           (dimension.empty() ? "" : "dimension " + dimension + " of ") +
           (array.empty() || array == "a subexpression" ? "an array" : array) + ", whose indices are " +
           between(remark.text, "has index set ", ", but");
}

void nameArray(Remark& remark, const Site& site, const Declarations& declarations, const Compiled& compiled) {
    if (const std::string array = between(remark.text, "array `", "'");
        indexIn(remark).empty() || (!array.empty() && array != "a subexpression"))
        return;
    const std::string indices = between(remark.text, "has index set ", ", but");
    const auto fits = [&](Interval range) {
        return indices == std::to_string(range.low) + ".." + std::to_string(range.high);
    };
    Phrases names;
    for (std::size_t i = 0; i < declarations.variables.size(); ++i) {
        if (uses(site, declarations.variables[i].name()) && std::ranges::any_of(compiled.indices[i], fits))
            names.push_back(declarations.variables[i].name());
    }
    if (names.size() == 1)
        remark.text = "array `" + names.front() + "': " + remark.text;
}

std::string undefinedNote(const Mark& mark, const std::vector<Remark>& warnings) {
    Phrases all;
    Phrases matching;
    for (const Remark& warning : warnings) {
        const std::string text = remarkText(warning);
        if (warning.origin.site != mark.site || std::ranges::count(all, text) > 0)
            continue;
        all.push_back(text);
        if (std::ranges::count(mark.values, indexIn(warning)) > 0 && !indexIn(warning).empty())
            matching.push_back(text);
    }
    // A warning does not tell which turn of a loop it is about, so the sentence speaks of the line.
    return all.empty() ? ""
                       : "On this line, " + listedClauses(matching.empty() ? all : matching, 3) +
                             ". MiniZinc takes a condition with an undefined value to be false.";
}

std::string sidesNote(const Site& site, const Mark& probed) {
    const Tokens& tokens = site.script->tokens;
    const std::size_t sign = site.comparison.value();
    Phrases clauses;
    std::size_t value = probed.values.size() - 2;
    for (const Range side : {Range{site.range.begin, sign}, Range{sign + 1, site.range.end}}) {
        const std::string& shown = probed.values[value++];
        if (!shown.empty() && shown != tokens.text(side) && shown.find("…") == std::string::npos)
            clauses.push_back(shortened(tokens.text(side), longestQuote) + " is " +
                              shortened(shown, longestQuote));
    }
    if (clauses.empty())
        return "";
    const bool divides = tokens.hasAnywhere(site.range, {"/"});
    return "Here " + listed(clauses) + '.' + (divides ? " Unlike div, / does not round." : "");
}

std::string domainsNote(const Site& site, const Declarations& declarations) {
    Phrases names;
    for (const Declared& declared : declarations.variables) {
        if (uses(site, declared.name()))
            names.push_back(declared.script->tokens.text(declared.item->type) + ": " + declared.name() +
                            declaredAt(*declared.script, *declared.item));
    }
    return names.empty() ? ""
                         : "No values satisfy it within " +
                               std::string(names.size() == 1 ? "the declaration " : "the declarations ") +
                               listed(names) + '.';
}

std::string hiddenLimitsNote(const Site& site, const std::vector<Script>& scripts,
                             const Declarations& declarations, const Compiled& compiled) {
    Phrases sentences;
    for (const Script& script : scripts) {
        for (const Item& item : script.items) {
            if (item.kind == Item::Kind::Declaration && script.tokens.text(item.type) == "int" &&
                item.value.end > item.value.begin + 2 && uses(site, item.name))
                sentences.push_back("The parameter " + item.name + " is computed as " +
                                    shortened(script.tokens.text(item.value), longestQuote) +
                                    declaredAt(script, item) + '.');
            const Range result{script.tokens.find(item.type, {"var"}) + 1, item.type.end};
            if (item.kind == Item::Kind::Callable && !result.empty() &&
                !script.tokens.is(result.end - 1, {"int", "bool"}) && !script.tokens.has(result, {"$"}) &&
                uses(site, item.name))
                sentences.push_back("The function " + item.name + " is declared to return a value in " +
                                    script.tokens.text(result) + declaredAt(script, item) +
                                    ", and calling it requires that too.");
        }
    }
    const Tokens& tokens = site.script->tokens;
    if (const std::size_t call = findReflection(tokens, site.item->range);
        call < site.item->range.end && !declarations.seenDomains.empty())
        sentences.push_back(
            "What " + shortened(tokens.text({call, tokens.after(call + 1)}), longestQuote) +
            " gives here depends on the definitions and on the constraints before this line.");
    if (!tokens.is(site.range.begin, {"inverse", "circuit", "subcircuit"}) ||
        !tokens.is(site.range.begin + 1, {"("}))
        return joined(sentences, " ");
    Phrases arrays;
    bool unusual = false;
    for (const Range argument : tokens.split(tokens.inside(site.range.begin + 1), {","})) {
        const Declared* array = declarations.find(tokens.text(argument));
        if (array == nullptr)
            continue;
        const Interval range = compiled.indices[array - declarations.variables.data()].at(0);
        unusual = unusual || range.low != 1;
        arrays.push_back(array->name() + " has the indices " + std::to_string(range.low) + ".." +
                         std::to_string(range.high) + declaredAt(*array->script, *array->item));
    }
    if (unusual)
        sentences.push_back("Its values must be indices: " + listed(arrays) + '.');
    return joined(sentences, " ");
}

} // namespace proofwalk::minizinc
