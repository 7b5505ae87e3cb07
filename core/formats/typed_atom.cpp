#include "core/formats/typed_atom.hpp"

#include "core/formats/input_error.hpp"
#include "core/formats/plain_text.hpp"

#include <algorithm>
#include <array>

namespace proofwalk {
namespace {

struct Symbol {
    std::string_view text;
    Relation relation;
    /// What a strict comparison adds to its number.
    Value shift = 0;
};

/// A symbol comes before those that it begins with.
constexpr auto symbols = std::to_array<Symbol>({{"==", Relation::Equal},
                                                {"!=", Relation::NotEqual},
                                                {"<>", Relation::NotEqual},
                                                {"≠", Relation::NotEqual},
                                                {"<=", Relation::AtMost},
                                                {"≤", Relation::AtMost},
                                                {">=", Relation::AtLeast},
                                                {"≥", Relation::AtLeast},
                                                {"=", Relation::Equal},
                                                {"<", Relation::AtMost, -1},
                                                {">", Relation::AtLeast, 1}});

using plain::trimmed;

/// Without blanks and capitals, so that "x[1, 2]" finds x[1,2] and "R3C1" finds r3c1.
std::string loosely(std::string_view text) {
    std::string loose;
    for (const char letter : text) {
        if (letter != ' ')
            loose += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    return loose;
}

/// What a name stands for: its exact match, else its only loose one.
template <class T>
std::optional<T> lookUp(const std::vector<std::pair<std::string_view, T>>& names, std::string_view wanted) {
    std::vector<T> loose;
    for (const auto& [name, meaning] : names) {
        if (name == wanted)
            return meaning;
        if (loosely(name) == loosely(wanted) && std::ranges::count(loose, meaning) == 0)
            loose.push_back(meaning);
    }
    return loose.size() == 1 ? std::optional(loose[0]) : std::nullopt;
}

std::optional<VarId> findVariable(const Model& model, std::string_view wanted) {
    std::vector<std::pair<std::string_view, VarId>> names;
    for (VarId var = 0; var < std::ssize(model.variables); ++var) {
        if (!model.variables[var].auxiliary)
            names.emplace_back(model.variables[var].name, var);
    }
    if (const auto* schedule = std::get_if<ScheduleView>(&model.view)) {
        for (const ScheduleTask& task : schedule->tasks) {
            if (!model.variables[task.start].auxiliary)
                names.emplace_back(task.name, task.start);
        }
    }
    return lookUp(names, wanted);
}

std::optional<Value> findValue(const Variable& variable, std::string_view wanted) {
    if (const std::optional<Value> number = plain::exactNumber<Value>(wanted);
        number && magnitude(*number) < valueLimit)
        return number;
    std::vector<std::pair<std::string_view, Value>> names;
    names.reserve(variable.labels.size() + 2);
    for (const auto& [value, label] : variable.labels)
        names.emplace_back(label, value);
    names.insert(names.end(), {{"false", 0}, {"true", 1}});
    if (variable.absent)
        names.emplace_back("<>", *variable.absent);
    return lookUp(names, wanted);
}

/// What is said of sets, options and Booleans without a sign: as our sentences say it, or as MiniZinc does.
std::optional<Atom> findStatement(const Model& model, std::string_view text) {
    const std::string wanted = loosely(text);
    for (VarId var = 0; var < std::ssize(model.variables); ++var) {
        const Variable& variable = model.variables[var];
        const std::string& name = variable.name;
        const auto isAny = [&](std::initializer_list<std::string> forms) {
            return !variable.auxiliary && std::ranges::any_of(forms, [&](const std::string& form) {
                return loosely(form) == wanted;
            });
        };
        if (variable.absent && isAny({name + " is absent", "absent(" + name + ')'}))
            return Atom{var, Relation::Equal, *variable.absent};
        if (variable.absent && isAny({name + " is present", "occurs(" + name + ')'}))
            return Atom{var, Relation::NotEqual, *variable.absent};
        const Membership member = variable.member.value_or(Membership());
        if ((variable.member && isAny({name, member.element + " is in " + member.set})) ||
            (variable.boolean && isAny({name + " is true"})))
            return Atom{var, Relation::Equal, 1};
        if ((variable.member && isAny({member.element + " not in " + member.set,
                                       member.element + " is not in " + member.set})) ||
            (variable.boolean && isAny({name + " is false"})))
            return Atom{var, Relation::Equal, 0};
    }
    return std::nullopt;
}

} // namespace

Atom readTypedAtom(const Model& model, std::string_view text) {
    if (const std::optional<Atom> statement = findStatement(model, text))
        return *statement;
    std::string cause = "write a variable, a comparison and a value, such as x=4 or \"x >= 7\"";
    bool named = false;
    // A name may hold a comparison sign itself, so every sign gets a try.
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto* const symbol = std::ranges::find_if(
            symbols, [&](const Symbol& one) { return text.substr(at).starts_with(one.text); });
        if (symbol == symbols.end())
            continue;
        const std::string_view name = trimmed(text.substr(0, at));
        const std::string_view written = trimmed(text.substr(at + symbol->text.size()));
        const std::optional<VarId> var = findVariable(model, name);
        if (const std::optional<Value> value = var ? findValue(model.variables[*var], written) : std::nullopt)
            return {*var, symbol->relation, *value + symbol->shift};
        if (var || !named)
            cause = var ? inQuotes(written) + " is no value of " + inQuotes(name)
                        : "the model has no variable " + inQuotes(name);
        const auto member = std::ranges::find_if(
            model.variables, [&](const Variable& one) { return one.member && one.member->set == name; });
        if (!var && member != model.variables.end())
            cause = inQuotes(name) + " is a set; ask about one member, such as " + inQuotes(member->name);
        named = true;
    }
    throw InputError(InputError::Kind::Invalid, "", 0, "in " + inQuotes(text) + ": " + cause);
}

} // namespace proofwalk
