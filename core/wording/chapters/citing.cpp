#include "core/wording/chapters/citing.hpp"

#include "core/base/sorted.hpp"
#include "core/model/rules.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/rule_names.hpp"
#include "core/wording/rules/house.hpp"
#include "core/wording/wording.hpp"

namespace proofwalk::wording {
namespace {

using Ids = std::vector<ConstraintId>;

/// One entry of a list of rules.
struct Cited {
    std::string text;
    std::size_t constraints = 0;
};

bool isJobOrder(const Model& model, const Constraint& entry) {
    const std::optional<TaskOrder> order = entry.source ? std::nullopt : asTaskOrder(model, entry.expr);
    return order && !order->first->job.empty() && order->first->job == order->second->job;
}

Cited citedGivens(const Model& model, Ids givens, std::size_t mostSpelt) {
    if (givens.size() > mostSpelt)
        return {counted(givens.size(), "given"), givens.size()};
    std::ranges::sort(givens);
    const Phrases values = transformed(
        givens, [&](ConstraintId id) { return atomText(model, *asAtom(model.constraints[id].expr)); });
    return {(givens.size() == 1 ? "the given " : "the givens ") + listed(values, "and", values.size()),
            givens.size()};
}

/// "rows 1 and 3", from "row 1" and "row 3".
Cited citedHouses(Phrases names) {
    if (names.size() == 1)
        return {names.front(), 1};
    const std::size_t space = names.front().find(' ');
    const std::string shape = names.front().substr(0, space);
    const std::string plural = shape + (shape == "box" ? "es" : "s");
    for (std::string& name : names)
        name.erase(0, space + 1);
    std::ranges::sort(names, {}, [](const std::string& number) { return std::pair(number.size(), number); });
    return {names.size() <= 3 ? plural + ' ' + listed(names) : std::to_string(names.size()) + ' ' + plural,
            names.size()};
}

/// In words, where a long run of notation counts as several.
std::size_t bulkOf(const std::vector<Cited>& entries) {
    constexpr std::size_t bytesOfWord = 7;
    const std::string text = joined(transformed(entries, &Cited::text), " ");
    return std::max(wordCount(text), text.size() / bytesOfWord);
}

/// The rule as a whole, or its few members one by one if they are to be `apart` and fit into `room` words.
std::vector<Cited> citedRule(const Model& model, const Ids& rule, Detail detail, std::size_t room,
                             bool apart) {
    constexpr std::size_t longestQuote = 16;
    const Constraint& first = model.constraints[rule.front()];
    const RuleName name = splitName(first.name);
    if (apart && !first.source && name.loops.empty() &&
        rule.size() <= byDetail<std::size_t>(detail, 5, 5, 3, 2)) {
        std::vector<Cited> members = transformed(rule, [&](ConstraintId id) {
            return Cited{ruleMention(model, {id}), 1};
        });
        if (bulkOf(members) <= room)
            return members;
    }
    std::string text = ruleMention(model, rule);
    // The source text shows a slip that its line number does not.
    const std::string place = rulePlace(model, rule.front());
    if (detail <= Detail::Fair && text == place && !name.title.empty() && !name.title.ends_with("…") &&
        wordCount(name.title) + 2 <= std::min(room, longestQuote))
        text = "“" + name.title + "” (" + place + ')';
    if (const std::string loops = loopText(model, rule);
        detail == Detail::Full && !loops.empty() && wordCount(text + ' ' + loops) <= room)
        text += ' ' + loops;
    return {{text, rule.size()}};
}

/// "lines 3, 5 and 9", if every constraint has a line in the one file.
std::optional<std::string> linesText(const Model& model, const Ids& constraints) {
    constexpr std::size_t mostLines = 8;
    std::vector<int> lines;
    for (const ConstraintId id : constraints) {
        const std::optional<SourceSpan>& source = model.constraints[id].source;
        if (!source || source->line <= 0)
            return std::nullopt;
        lines.push_back(source->line);
    }
    sortUnique(lines);
    if (lines.size() > mostLines || !rulePlace(model, constraints.front()).starts_with("line "))
        return std::nullopt;
    return (lines.size() == 1 ? "line " : "lines ") +
           listed(transformed(lines, [](int line) { return std::to_string(line); }), "and", mostLines);
}

/// As many rules as suit the detail, and how many constraints that leaves without a name.
std::pair<std::vector<Cited>, std::size_t> citedRules(const Model& model, const Ids& constraints,
                                                      Detail detail, bool apart = true) {
    const auto mostWords = byDetail<std::size_t>(detail, 30, 20, 12, 7);
    const auto most = byDetail<std::size_t>(detail, 6, 4, 3, 2);
    std::vector<Cited> list;
    Ids rest;
    std::size_t words = 0;
    for (const Ids& rule : byRule(model, constraints)) {
        if (rest.empty() && list.size() < most) {
            const std::vector<Cited> entries =
                citedRule(model, rule, detail, mostWords - std::min(words, mostWords), apart);
            words += bulkOf(entries);
            if (words <= mostWords || (list.empty() && detail != Detail::Terse)) {
                append(list, entries);
                continue;
            }
        }
        append(rest, rule);
    }
    if (std::ranges::all_of(list, [](const Cited& entry) {
            return entry.text.starts_with("line ") && wordCount(entry.text) == 2;
        })) {
        if (const std::optional<std::string> lines =
                constraints.empty() ? std::nullopt : linesText(model, constraints))
            return {{{*lines, constraints.size()}}, 0};
    }
    if (rest.empty())
        return {list, 0};
    // To name every rule matters more than to name every member of one.
    if (apart)
        return citedRules(model, constraints, detail, false);
    constexpr std::size_t shortName = 8;
    if (rest.size() == 1 && detail != Detail::Terse && wordCount(ruleMention(model, rest)) <= shortName) {
        list.push_back({ruleMention(model, rest), 1});
        return {list, 0};
    }
    // Lines, or one id, take hardly more words than a count.
    const std::optional<std::string> lines = linesText(model, rest);
    if (!lines && rest.size() > 1)
        return {list, rest.size()};
    list.push_back({lines.value_or("constraint " + printable(model.constraints[rest[0]].id)), rest.size()});
    return {list, 0};
}

} // namespace

bool isPlainGiven(const Model& model, const Constraint& entry) {
    const std::optional<Atom> atom = asAtom(entry.expr);
    return atom && !entry.source && atom->relation == Relation::Equal &&
           !model.variables[atom->var].auxiliary && !model.variables[atom->var].boolean &&
           (entry.name.empty() || entry.name.starts_with("the given "));
}

std::string rulesText(const Argument& argument, const Ids& constraints, Detail detail, bool beforeFact) {
    const Model& model = argument.model();
    if (constraints.empty())
        return "the bounds of the variables";
    if (detail >= Detail::Terse) {
        if (const std::optional<std::string> lines = linesText(model, constraints))
            return *lines;
    }
    if (detail == Detail::Bare)
        return counted(constraints.size(), "constraint");
    Ids givens;
    Ids orders;
    Ids others;
    std::map<House::Shape, Phrases> houses;
    const Step none;
    const Scene scene(model, argument.grid(), none);
    for (const ConstraintId id : constraints) {
        const Constraint& entry = model.constraints[id];
        const std::optional<House> house =
            argument.grid() != nullptr && !entry.source ? houseOf(scene, id) : std::nullopt;
        if (house && house->shape != House::Shape::Other && !house->name.starts_with("“"))
            houses[house->shape].push_back(house->name);
        else
            (isPlainGiven(model, entry) ? givens : isJobOrder(model, entry) ? orders : others).push_back(id);
    }
    auto [list, unnamed] = citedRules(model, others, detail);
    // These are short, and say what sort of argument it is.
    for (const auto& [shape, names] : houses)
        list.push_back(citedHouses(names));
    if (!orders.empty())
        list.push_back({"the job order", orders.size()});
    if (!givens.empty())
        list.push_back(
            citedGivens(model, givens, beforeFact ? 0 : byDetail<std::size_t>(detail, 8, 4, 2, 1)));
    Phrases parts = transformed(list, &Cited::text);
    if (unnamed > 0)
        parts.push_back(counted(unnamed, parts.empty() ? "constraint" : "more constraint"));
    return listed(parts, "and", parts.size());
}

std::string cannotHoldText(const Argument& argument, const Ids& constraints, Detail detail) {
    const Model& model = argument.model();
    if (constraints.size() == 1) {
        const std::string loops = detail >= Detail::Terse ? "" : loopText(model, constraints);
        return rulesText(argument, constraints, std::max(detail, Detail::Fair)) + " cannot hold" +
               (loops.empty() ? "" : ' ' + loops);
    }
    // A line of source may make many constraints, and is still one thing to its writer.
    const std::size_t things =
        model.constraints[constraints[0]].source ? byRule(model, constraints).size() : constraints.size();
    return rulesText(argument, constraints, detail) + (things == 1   ? " cannot hold"
                                                       : things == 2 ? " cannot both hold"
                                                                     : " cannot all hold");
}

} // namespace proofwalk::wording
