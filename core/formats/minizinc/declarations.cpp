#include "core/formats/minizinc/declarations.hpp"

#include "core/formats/flatzinc/lexer.hpp"

#include <algorithm>
#include <utility>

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

Shape shapeOf(const Json& type) {
    const std::string base = textAt(type, "type");
    const Json* fields = type.find("field_types");
    Shape shape;
    shape.boolean = base == "bool";
    shape.optional = type.find("optional") != nullptr;
    shape.valueEnum = textAt(type, "enum_type");
    if (fields != nullptr)
        shape.kind = Shape::Kind::Record;
    else if (type.find("set") != nullptr)
        shape.kind = base == "int" && !shape.optional ? Shape::Kind::Set : Shape::Kind::Other;
    else if (base != "int" && base != "bool")
        shape.kind = base == "float" ? Shape::Kind::Float : Shape::Kind::Other;
    if (const Json* dimensions = type.find("dims")) {
        for (const Json& dimension : dimensions->items)
            shape.indexEnums.push_back(dimension.text == "int" ? "" : dimension.text);
    }
    for (std::size_t i = 0; fields != nullptr && i < fields->items.size(); ++i) {
        const Json& field = fields->items[i];
        shape.fields.push_back(shapeOf(field));
        const bool plain = std::ranges::all_of(field.key, flatzinc::isWordCharacter);
        shape.fields.back().label = field.key.empty() ? std::to_string(i + 1)
                                    : plain           ? field.key
                                                      : '\'' + field.key + '\'';
    }
    return shape;
}

bool holdsKind(const Shape& shape, Shape::Kind kind) {
    return shape.kind == kind ||
           std::ranges::any_of(shape.fields, [&](const Shape& field) { return holdsKind(field, kind); });
}

void requireSupported(const Declared& variable) {
    const auto refuse = [&](const std::string& cause) {
        throw InputError(InputError::Kind::Invalid, variable.script->file.name, variable.span().line,
                         inQuotes(variable.name()) + ' ' + cause);
    };
    if (variable.defined)
        return;
    if (holdsKind(variable, Shape::Kind::Float))
        refuse(
            (variable.kind == Shape::Kind::Record ? "has a float field" : "is a float variable") +
            std::string(" with no definition; real numbers are supported only where they are computed from "
                        "integer variables, as in \"var float: cost = 0.25 * count\""));
    if (holdsKind(variable, Shape::Kind::Other))
        refuse("is of a type that is not supported; variables hold integers, enums, Booleans or sets of "
               "integers or enums");
}

/// Looks for `constraint name = value`, either way round, that defines no other variable yet.
void findEquation(const std::vector<Script>& scripts, const std::vector<Declared>& earlier,
                  Declared& variable) {
    for (const Script& script : scripts) {
        const Tokens& tokens = script.tokens;
        for (const Item& item : script.items) {
            const Range body{item.range.begin + (tokens.is(item.range.begin + 1, {"::"}) ? 3 : 1),
                             item.range.end};
            const std::size_t sign = tokens.find(body, {"=", "=="});
            if (item.kind != Item::Kind::Constraint || sign >= body.end ||
                std::ranges::count(earlier, &item, &Declared::equation) > 0 ||
                tokens.has(body, {"/\\", "\\/", "xor", "->", "<-", "<->", "not", "let"}))
                continue;
            const Range left{body.begin, sign};
            const Range right{sign + 1, body.end};
            for (const auto& [name, value] : {std::pair(left, right), std::pair(right, left)}) {
                if (name.end == name.begin + 1 && tokens[name.begin].text == variable.name() &&
                    !mentionsAny(tokens, value, {variable.name()})) {
                    variable.equation = &item;
                    variable.equated = value;
                    variable.defined = true;
                    return;
                }
            }
        }
    }
}

Declared declared(const std::vector<Script>& scripts, const std::vector<Declared>& earlier,
                  const Script& script, const Item& item, const Json& type) {
    Declared variable{shapeOf(type), &script, &item, isDefined(scripts, item)};
    if (!variable.defined && variable.kind == Shape::Kind::Float && variable.indexEnums.empty() &&
        !variable.optional)
        findEquation(scripts, earlier, variable);
    const bool defined = variable.defined;
    requireSupported(variable);
    const Tokens& tokens = script.tokens;
    const bool any = variable.mayBeParameter();
    const bool spellsArray = tokens.is(item.type.begin, {"array"});
    const bool aliasOfArray =
        !variable.indexEnums.empty() && !spellsArray && !any && !tokens.is(item.type.begin, {"list"});
    variable.kept = defined && (variable.kind == Shape::Kind::Record || variable.kind == Shape::Kind::Other ||
                                aliasOfArray || (variable.kind == Shape::Kind::Float && variable.optional));
    if (!defined || variable.kept)
        return variable;
    variable.infersIndices = !variable.indexEnums.empty() &&
                             (!spellsArray || tokens.has(tokens.inside(item.type.begin + 1), {"int", "_"}));
    variable.infersBounds = any || tokens.is(item.type.end - 1, {"int"});
    return variable;
}

/// Goes by the spelling of its type, and errs on the side of yes.
bool hasRealLocal(const std::vector<Script>& scripts) {
    std::set<std::string> reals{"float", "/", "int2float"};
    const auto isReal = [&](const Tokens& tokens, Range type) {
        for (std::size_t at = type.begin; at < type.end; ++at) {
            if (tokens.is(at, Token::Kind::Number) ? tokens[at].text.find_first_of(".e") != std::string::npos
                                                   : reals.contains(tokens[at].text))
                return true;
        }
        return false;
    };
    bool found = false;
    for (std::size_t known = 0; !found && std::exchange(known, reals.size()) < reals.size();) {
        for (const Script& script : scripts) {
            const Tokens& tokens = script.tokens;
            for (const Item& item : script.items) {
                if (isReal(tokens, item.type))
                    reals.insert(item.name);
            }
            for (std::size_t at = 0; at + 2 < tokens.all().end; ++at) {
                if (tokens.is(at + 1, {":"}) && isReal(tokens, {at, at + 1}))
                    reals.insert(tokens[at + 2].text);
                if (!tokens.is(at, {"let"}) || !tokens.is(at + 1, {"{"}))
                    continue;
                for (const Range local : tokens.split(tokens.inside(at + 1), {";", ","})) {
                    const Range type{local.begin, tokens.find(local, {":"})};
                    found = found ||
                            (tokens.has(type, {"var"}) && !tokens.has(local, {"="}) && isReal(tokens, type));
                }
            }
        }
    }
    return found;
}

std::map<std::string, Shape> parametersInUse(const std::vector<Script>& scripts, const Json& types,
                                             const std::set<std::string>& unfixed) {
    // The library has `index_set_1of6`, and no more.
    constexpr std::size_t mostDimensions = 6;
    std::set<std::string> used;
    for (const Script& script : scripts) {
        for (const Item& item : script.items) {
            const bool constrains = item.kind == Item::Kind::Constraint || item.kind == Item::Kind::Solve;
            const Range body = constrains ? item.range : unfixed.contains(item.name) ? item.value : Range();
            for (std::size_t at = body.begin; at < body.end; ++at) {
                if (script.tokens.is(at, Token::Kind::Word))
                    used.insert(script.tokens[at].text);
            }
        }
    }
    std::map<std::string, Shape> parameters;
    const Json* all = types.find("var_types");
    all = all != nullptr ? all->find("vars") : nullptr;
    for (std::size_t i = 0; all != nullptr && i < all->items.size(); ++i) {
        const Json& type = all->items[i];
        if (!used.contains(type.key) || unfixed.contains(type.key))
            continue;
        Shape shape = shapeOf(type);
        if (shape.kind == Shape::Kind::Integer && !shape.optional &&
            shape.indexEnums.size() <= mostDimensions)
            parameters.emplace(type.key, std::move(shape));
    }
    return parameters;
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
    found.hasRealLocal = hasRealLocal(scripts);
    std::set<std::string>& unfixed = found.unfixedNames;
    std::set<std::string> variableTypes;
    const auto isUnfixed = [&](const Tokens& tokens, const Item& item) {
        return tokens.hasAnywhere(item.type, {"var"}) || mentionsAny(tokens, item.type, variableTypes) ||
               tokens.is(item.range.begin, {"predicate"}) ||
               (tokens.has(item.type, {"any"}) &&
                (item.value.empty() || tokens.hasAnywhere(item.value, {"var", "_"}) ||
                 mentionsAny(tokens, item.value, unfixed)));
    };
    // An `any` or an alias takes after what it mentions, which may be declared later.
    for (bool grown = true; grown;) {
        grown = false;
        for (const Script& script : scripts) {
            for (const Item& item : script.items) {
                if (!isUnfixed(script.tokens, item) || !unfixed.insert(item.name).second)
                    continue;
                grown = true;
                if (item.kind == Item::Kind::Alias)
                    variableTypes.insert(item.name);
            }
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
            found.variables.push_back(declared(scripts, found.variables, script, item, *type));
        }
    }
    found.parameters = parametersInUse(scripts, types, unfixed);
    return found;
}

} // namespace proofwalk::minizinc
