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
    return lookUp(names, wanted);
}

} // namespace

Atom readTypedAtom(const Model& model, std::string_view text) {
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
        named = true;
    }
    throw InputError(InputError::Kind::Invalid, "", 0, "in " + inQuotes(text) + ": " + cause);
}

} // namespace proofwalk
