#include "core/wording/rule_names.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/model/family.hpp"
#include "core/model/rules.hpp"
#include "core/wording/claims.hpp"

namespace proofwalk {
namespace {

/// The mention, unless that is a formula too long to serve as a name. Then its id, and what it is about.
std::string wholeMention(const Model& model, ConstraintId id) {
    constexpr std::size_t mostArrays = 2;
    constexpr std::ptrdiff_t mostWords = 24;
    const Constraint& entry = model.constraints[id];
    std::string quoted = mention(model, id);
    if (!entry.name.empty() || std::ranges::count(quoted, ' ') < mostWords)
        return quoted;
    Phrases arrays;
    for (const VarId var : variablesIn(entry.expr)) {
        const Variable& variable = model.variables[var];
        if (!variable.auxiliary)
            arrays.push_back(variable.name.substr(0, variable.name.find('[')));
    }
    sortUnique(arrays);
    const Family* family = familyOf(entry.expr);
    return (family != nullptr ? std::string(family->name) + " constraint " : "constraint ") +
           printable(entry.id) +
           (arrays.empty() || arrays.size() > mostArrays ? "" : " on " + listed(arrays));
}

} // namespace

bool isFormula(std::string_view title) {
    const std::size_t bracket = title.find_first_of("([");
    return title.find_first_of("<>=\\") != std::string_view::npos ||
           (bracket != std::string_view::npos && bracket > 0 && title[bracket - 1] != ' ');
}

std::string rulePlace(const Model& model, ConstraintId constraint) {
    const std::optional<SourceSpan>& source = model.constraints[constraint].source;
    if (!source || source->line <= 0)
        return "";
    // Constraints come file by file, so the two ends tell whether this is the model's only or main one.
    const auto hasSource = [](const Constraint& other) { return other.source.has_value(); };
    const auto isHere = [&](const Constraint& other) {
        return other.source && other.source->file == source->file;
    };
    return isHere(*std::ranges::find_if(model.constraints, hasSource)) &&
                   isHere(*std::find_if(model.constraints.rbegin(), model.constraints.rend(), hasSource))
               ? "line " + std::to_string(source->line)
               : sourcePlace(model, constraint);
}

std::string ruleMention(const Model& model, const std::vector<ConstraintId>& constraints) {
    const RuleName name = splitName(model.constraints[constraints.front()].name);
    const std::string place = rulePlace(model, constraints.front());
    if (!place.empty())
        return name.title.empty() || isFormula(name.title) ? place : "“" + name.title + "” (" + place + ')';
    if (!name.loops.empty())
        return "“" + name.title + "”";
    return wholeMention(model, constraints.front()) +
           (constraints.size() > 1 ? " (with " + std::to_string(constraints.size() - 1) + " like it)" : "");
}

std::string loopCountText(const Constraint& constraint, const std::string& variable, std::size_t count) {
    const auto noun = constraint.loopNouns.find(variable);
    return std::to_string(count) + ' ' +
           (noun != constraint.loopNouns.end() ? printable(noun->second) : "values of " + variable);
}

std::string loopText(const Model& model, const std::vector<ConstraintId>& constraints) {
    const std::vector<RuleName> names =
        transformed(constraints, [&](ConstraintId id) { return splitName(model.constraints[id].name); });
    const auto& first = names.front().loops;
    if (first.empty() ||
        std::ranges::any_of(names, [&](const RuleName& name) { return name.loops.size() != first.size(); }))
        return "";
    Phrases parts;
    Phrases varying;
    for (std::size_t i = 0; i < first.size(); ++i) {
        if (std::ranges::all_of(names, [&](const RuleName& name) { return name.loops[i] == first[i]; }))
            parts.push_back(first[i].first + " = " + first[i].second);
        else
            varying.push_back(first[i].first);
    }
    if (varying.size() == 1)
        parts.push_back("each of " +
                        loopCountText(model.constraints[constraints.front()], varying.front(), names.size()));
    else if (!varying.empty())
        parts.push_back("each of " + std::to_string(names.size()) + " values of (" + joined(varying, ", ") +
                        ')');
    return "for " + listed(parts);
}

} // namespace proofwalk
