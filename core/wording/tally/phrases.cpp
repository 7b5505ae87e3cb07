#include "core/wording/tally/phrases.hpp"

#include "core/base/sorted.hpp"
#include "core/model/phrasing.hpp"
#include "core/model/rules.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/rule_names.hpp"

#include <charconv>
#include <numeric>
#include <utility>

namespace proofwalk::wording {
namespace {

/// Whether they are numbers that count up by one.
bool countsUp(const Phrases& values) {
    Value first = 0;
    std::from_chars(values[0].data(), values[0].data() + values[0].size(), first);
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (values[i] != numberText(first + Wide{i}))
            return false;
    }
    return true;
}

/// Lines of one constraint that each count one value, as a global constraint has them.
bool isOneForEachValue(const Entries& group) {
    std::vector<Value> values;
    for (const Entry* entry : group) {
        for (const auto& term : entry->excess.factors) {
            const std::optional<Atom> test = asAtom(term.first);
            if (!test || test->relation != Relation::Equal || test->value != asAtom(entry->excess.factors.begin()->first)->value)
                return false;
            insertSorted(values, test->value);
        }
    }
    return values.size() == group.size();
}

std::string oneLoopText(const Account& account, const std::vector<ConstraintId>& constraints, bool each, std::size_t most) {
    const Model& model = account.model();
    const auto loopsOf = [&](ConstraintId id) { return splitName(model.constraints[id].name).loops; };
    const auto turns = transformed(constraints, loopsOf);
    Phrases parts;
    std::optional<std::size_t> varying;
    for (std::size_t i = 0; i < turns[0].size(); ++i) {
        if (std::ranges::all_of(turns, [&](const auto& turn) { return turn.size() == turns[0].size() && turn[i] == turns[0][i]; }))
            parts.push_back(turns[0][i].first + " = " + turns[0][i].second);
        else if (std::exchange(varying, i) || std::ranges::any_of(turns, [&](const auto& turn) { return turn.size() != turns[0].size(); }))
            return "";
    }
    if (!varying)
        return "";
    const std::string& name = turns[0][*varying].first;
    const Phrases values = transformed(turns, [&](const auto& turn) { return turn[*varying].second; });
    const std::string count = std::to_string(values.size());
    if (values.size() > 3 && countsUp(values))
        parts.push_back(each ? "each of " + count + " values of " + name + (values[0] == "1" ? "" : " (" + values[0] + " to " + values.back() + ')')
                             : name + " = " + values[0] + " to " + values.back());
    else if (values.size() <= most)
        parts.push_back((each ? "each of " : "") + name + " = " + listed(values, "and", most));
    else
        parts.push_back((each ? "each of " : "") + count + " values of " + name);
    return "for " + listed(parts);
}

/// Of one comparison that holds with these terms: its room, and what each takes of it.
std::string tooLargeText(const Account& account, const Entry& entry, const TermSum& excess) {
    SumBounder bounder(account.model());
    const Wide room = -bounder.least(excess, [&](VarId var) -> const Domain& { return account.model().variables[var].domain; });
    std::vector<Wide> sizes;
    for (const auto& [term, factor] : entry.excess.factors) {
        const auto plain = excess.factors.find(term);
        const auto denied = term.op == Op::Equal ? excess.factors.find(phrasing::negation(term)) : excess.factors.end();
        if (factor != 1 || (plain == excess.factors.end()) == (denied == excess.factors.end()))
            return "";
        sizes.push_back(plain != excess.factors.end() ? plain->second : -denied->second);
    }
    std::ranges::sort(sizes);
    const Wide tooMany = 1 - entry.excess.constant;
    if (sizes.back() <= 1 || sizes.front() <= 0 || tooMany < 2 || tooMany > std::ssize(sizes))
        return "";
    sizes.resize(static_cast<std::size_t>(tooMany));
    if (std::reduce(sizes.begin(), sizes.end()) <= room)
        return "";
    return "even the " + numberText(tooMany) + " smallest, " + addedText(sizes, 3) + ", exceed " + numberText(room);
}

std::string tooLargeText(const Account& account, const Entry& entry, const Expr& source) {
    if (const std::optional<TermSum> excess = excessOf(source))
        return tooLargeText(account, entry, *excess);
    for (std::size_t i = 0; source.op == Op::And && i < source.args.size(); ++i) {
        if (std::string text = tooLargeText(account, entry, source.args[i]); !text.empty())
            return text;
    }
    return "";
}

} // namespace

std::string countedText(const Account& account) {
    constexpr std::size_t mostTerms = 4;
    const Model& model = account.model();
    TermSum wanted;
    for (const Entry& entry : account.entries()) {
        if (entry.amount() > 0)
            wanted.add(entry.excess, -entry.times);
    }
    if (wanted.factors.empty())
        return "";
    const std::vector<VarId> vars = variablesOf(wanted);
    if (std::ranges::any_of(vars, [&](VarId var) { return model.variables[var].auxiliary; }))
        return "";
    const bool plain = std::ranges::all_of(wanted.factors, [](const auto& term) { return term.first.isVariable(); });
    if (plain && wanted.factors.size() <= mostTerms) {
        const auto weighted = [](const auto& term) {
            return term.second == 1 ? term.first : phrasing::make(Op::Multiply, Expr::constant(saturate(term.second)), term.first);
        };
        return briefText(model, phrasing::sumOf(transformed(wanted.factors, weighted)));
    }
    std::string pattern = account.pattern(vars);
    if (plain || pattern.empty())
        return pattern;
    std::array<Domain, 2> tested;
    for (const auto& term : wanted.factors) {
        const std::optional<Atom> test = asAtom(term.first);
        if (!test || (test->relation != Relation::Equal && test->relation != Relation::NotEqual))
            return "";
        Domain& values = tested.at(test->relation == Relation::Equal ? 0 : 1);
        values = values.unitedWith({test->value, test->value});
    }
    const Variable& variable = model.variables[vars[0]];
    if (tested[0].empty() && tested[1].fixed())
        return pattern + " ≠ " + valuesText(variable, tested[1], "or");
    return tested[1].empty() && !variable.domain.subsetOf(tested[0]) ? pattern + " = " + valuesText(variable, tested[0], "or") : "";
}

std::string turnsText(const Account& account, const Entries& group, bool each, std::size_t most) {
    const std::vector<ConstraintId> constraints = constraintsOf(group);
    if (constraints.size() != group.size()) {
        if (group.size() == 1)
            return "";
        return (each ? "for each of " : "for ") + std::to_string(group.size()) + (isOneForEachValue(group) ? " values" : " groups");
    }
    if (std::string text = oneLoopText(account, constraints, each, most); !text.empty())
        return text;
    std::string text = loopText(account.model(), constraints);
    if (const std::size_t at = text.find("each of "); !each && at != std::string::npos)
        text.erase(at, std::string_view("each of ").size());
    return text;
}

std::string largeItemsText(const Account& account, const Entries& group) {
    std::string shared;
    for (const Entry* entry : group) {
        const std::vector<ConstraintId>& from = entry->line->from;
        std::string own = from.size() == 1 && !entry->excess.factors.empty() ? tooLargeText(account, *entry, account.model().constraints[from[0]].expr) : "";
        if (own.empty() || (!shared.empty() && own != shared))
            return "";
        shared = std::move(own);
    }
    return shared;
}

} // namespace proofwalk::wording
