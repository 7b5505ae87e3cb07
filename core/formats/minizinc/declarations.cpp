#include "core/formats/minizinc/declarations.hpp"

#include <algorithm>

namespace proofwalk::minizinc {
namespace {

std::string textAt(const Json& object, std::string_view key) {
    const Json* found = object.find(key);
    return found != nullptr ? found->text : "";
}

const Json* typeOf(const Json& types, std::string name) {
    if (name.size() > 2 && name.front() == '\'')
        name = name.substr(1, name.size() - 2);
    const Json* found = types.find("var_types");
    found = found != nullptr ? found->find("vars") : nullptr;
    return found != nullptr ? found->find(name) : nullptr;
}

bool isDefined(const std::vector<Script>& scripts, const Item& declaration) {
    const auto assigns = [&](const Item& item) {
        return item.kind == Item::Kind::Assignment && item.name == declaration.name;
    };
    return !declaration.value.empty() || std::ranges::any_of(scripts, [&](const Script& script) {
        return std::ranges::any_of(script.items, assigns);
    });
}

void requireSupported(const Declared& variable, const Json& type) {
    const std::string base = textAt(type, "type");
    const std::string kind = type.find("set") != nullptr        ? "a set"
                             : type.find("optional") != nullptr ? "an optional"
                             : base != "int" && base != "bool"  ? "a " + base
                                                                : "";
    if (!kind.empty())
        throw InputError(InputError::Kind::Invalid, variable.script->file.name, variable.span().line,
                         inQuotes(variable.name()) + " is " + kind +
                             " variable; only integer, enum and Boolean variables are supported");
}

Declared declared(const Script& script, const Item& item, const Json& type, bool defined) {
    Declared variable{&script, &item, textAt(type, "type") == "bool", textAt(type, "enum_type")};
    requireSupported(variable, type);
    if (const Json* dimensions = type.find("dims")) {
        for (const Json& dimension : dimensions->items)
            variable.indexEnums.push_back(dimension.text == "int" ? "" : dimension.text);
    }
    const Tokens& tokens = script.tokens;
    const bool any = tokens.is(item.type.begin, {"any"});
    if (defined && !variable.indexEnums.empty())
        variable.infersIndices = !tokens.is(item.type.begin, {"array"}) ||
                                 tokens.has(tokens.inside(item.type.begin + 1), {"int", "_"});
    variable.infersBounds = defined && (any || tokens.is(item.type.end - 1, {"int"}));
    return variable;
}

} // namespace

const Declared* Declarations::find(const std::string& name) const {
    const auto found = std::ranges::find(variables, name, &Declared::name);
    return found == variables.end() ? nullptr : &*found;
}

bool mentionsAny(const Tokens& tokens, Range range, const std::set<std::string>& names) {
    for (std::size_t at = range.begin; at < range.end; ++at) {
        if (names.contains(tokens[at].text))
            return true;
    }
    return false;
}

Declarations findDeclarations(const std::vector<Script>& scripts, const Json& types) {
    Declarations found;
    std::set<std::string>& unfixed = found.unfixedNames;
    const auto isUnfixed = [&](const Tokens& tokens, const Item& item) {
        return tokens.has(item.type, {"var"}) || tokens.is(item.range.begin, {"predicate"}) ||
               (tokens.has(item.type, {"any"}) && mentionsAny(tokens, item.value, unfixed));
    };
    // An `any` takes after what it mentions, which may be declared later.
    for (bool grown = true; grown;) {
        grown = false;
        for (const Script& script : scripts) {
            for (const Item& item : script.items)
                grown = (isUnfixed(script.tokens, item) && unfixed.insert(item.name).second) || grown;
        }
    }
    for (const Script& script : scripts) {
        for (const Item& item : script.items) {
            if (item.kind != Item::Kind::Declaration || !isUnfixed(script.tokens, item))
                continue;
            const Json* type = typeOf(types, item.name);
            if (type == nullptr)
                throw InputError(InputError::Kind::Invalid, script.file.name, script.span(item.range).line,
                                 "MiniZinc does not tell the type of " + inQuotes(item.name));
            found.variables.push_back(declared(script, item, *type, isDefined(scripts, item)));
        }
    }
    return found;
}

} // namespace proofwalk::minizinc
