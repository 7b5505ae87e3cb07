#include "core/wording/tally/phrases.hpp"

#include "core/base/sorted.hpp"
#include "core/model/family.hpp"
#include "core/model/phrasing.hpp"
#include "core/model/rules.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/rule_names.hpp"

#include <charconv>
#include <numeric>
#include <utility>

namespace proofwalk::wording {
namespace {

std::string arrayOf(const Variable& variable) {
    return variable.name.substr(
        0, std::min(variable.name.find('['), variable.name.ends_with(']')
                                                 ? std::string::npos
                                                 : variable.name.find_first_of("0123456789")));
}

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
            if (!test || test->relation != Relation::Equal ||
                test->value != asAtom(entry->excess.factors.begin()->first)->value)
                return false;
            insertSorted(values, test->value);
        }
    }
    return values.size() == group.size();
}

bool hasIndex(std::string_view counted, const std::string& value) {
    return std::ranges::any_of(
        std::array{'[' + value + ',', ',' + value + ',', ',' + value + ']', '[' + value + ']'},
        [&](const std::string& index) { return counted.find(index) != std::string_view::npos; });
}

std::string valuesOfLoop(const Constraint& sample, const std::string& name, const Phrases& values, bool each,
                         std::size_t most) {
    const std::string count = loopCountText(sample, name, values.size());
    if (values.size() > 3 && countsUp(values))
        return each ? "each of " + count +
                          (values[0] == "1" ? "" : " (" + values[0] + " to " + values.back() + ')')
                    : name + " = " + values[0] + " to " + values.back();
    if (values.size() > most)
        return (each ? "each of " : "") + count;
    const auto noun = sample.loopNouns.find(name);
    return (each ? "each of " : "") +
           (noun != sample.loopNouns.end() ? printable(noun->second) + ' ' : name + " = ") +
           listed(values, "and", most);
}

/// Several loops: "each of 28 days × 3 values of s", if every pair of their values is there.
std::string valuesOfLoops(const Constraint& sample, const Phrases& names, const std::vector<Phrases>& columns,
                          bool each) {
    std::size_t product = 1;
    Phrases counts;
    for (Phrases values : columns) {
        sortUnique(values);
        product *= values.size();
        counts.push_back(loopCountText(sample, names[counts.size()], values.size()));
    }
    return (each ? "each of " : "") +
           (product == columns[0].size()
                ? joined(counts, " × ")
                : std::to_string(columns[0].size()) + " values of (" + joined(names, ",") + "), such as (" +
                      joined(transformed(columns, [](const Phrases& values) { return values[0]; }), ",") +
                      ')');
}

/// The tests as one: "= Early or Late". Empty unless they single out some values.
std::string testedText(const Variable& variable, const std::vector<const Expr*>& terms) {
    std::array<Domain, 2> tested;
    for (const Expr* term : terms) {
        const std::optional<Atom> test = asAtom(*term);
        if (!test || (test->relation != Relation::Equal && test->relation != Relation::NotEqual))
            return "";
        Domain& values = tested.at(test->relation == Relation::Equal ? 0 : 1);
        values = values.unitedWith({test->value, test->value});
    }
    if (tested[0].empty() && tested[1].fixed())
        return " ≠ " + valuesText(variable, tested[1], "or");
    return tested[1].empty() && !variable.domain.subsetOf(tested[0])
               ? " = " + valuesText(variable, tested[0], "or")
               : "";
}

/// The terms of one sign, array by array. Nothing if they cannot be named so.
std::optional<std::string> arraysText(const Account& account, const TermSum& sum, int sign, bool weighted) {
    constexpr std::size_t mostArrays = 2;
    const Model& model = account.model();
    std::map<std::string, std::vector<const Expr*>> arrays;
    for (const auto& [term, factor] : sum.factors) {
        const std::vector<VarId> own = variablesIn(term);
        if (own.size() != 1)
            return std::nullopt;
        if (sign * factor > 0)
            arrays[arrayOf(model.variables[own[0]])].push_back(&term);
    }
    Phrases parts;
    for (const auto& [name, terms] : arrays) {
        std::vector<VarId> own = transformed(terms, [](const Expr* term) { return variablesIn(*term)[0]; });
        sortUnique(own);
        const bool plain = std::ranges::all_of(terms, &Expr::isVariable);
        const std::string tested = plain ? "" : testedText(model.variables[own[0]], terms);
        const std::string pattern = account.pattern(own);
        // Weighted tests of many values are a function of the variable, not a count.
        const bool isFunction =
            weighted && terms.size() > own.size() && model.variables[own[0]].labels.empty();
        if (arrays.size() > mostArrays || pattern.empty() || (!plain && (tested.empty() || isFunction)))
            return std::nullopt;
        parts.push_back(pattern + tested);
    }
    return listed(parts);
}

/// Of one comparison that holds with these terms: its room, and what each takes of it.
std::string tooLargeText(const Account& account, const Entry& entry, const TermSum& excess) {
    SumBounder bounder(account.model());
    const Wide room = -bounder.least(
        excess, [&](VarId var) -> const Domain& { return account.model().variables[var].domain; });
    std::vector<Wide> sizes;
    for (const auto& [term, factor] : entry.excess.factors) {
        const auto plain = excess.factors.find(term);
        const auto denied =
            term.op == Op::Equal ? excess.factors.find(phrasing::negation(term)) : excess.factors.end();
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
    return "even the " + numberText(tooMany) + " smallest weights, " + addedText(sizes, 3) + ", exceed " +
           numberText(room);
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

std::string countedText(const Account& account, const Entries& entries, bool timed) {
    constexpr std::size_t mostTerms = 4;
    const Model& model = account.model();
    TermSum sum;
    for (const Entry* entry : entries)
        sum.add(entry->excess, (entry->amount() > 0 ? -1 : 1) * (timed ? entry->times : 1));
    const std::vector<VarId> vars = variablesOf(sum);
    if (vars.empty() || std::ranges::any_of(vars, [&](VarId var) { return model.variables[var].auxiliary; }))
        return "";
    if (sum.factors.size() <= mostTerms &&
        std::ranges::all_of(sum.factors, [](const auto& term) { return term.first.isVariable(); })) {
        std::vector<Expr> terms;
        for (const bool positive : {true, false}) {
            for (const auto& [term, factor] : sum.factors) {
                if ((factor > 0) == positive)
                    terms.push_back(
                        factor == 1 ? term
                                    : phrasing::make(Op::Multiply, Expr::constant(saturate(factor)), term));
            }
        }
        return briefText(model, phrasing::sumOf(std::move(terms)));
    }
    const bool weighted =
        std::ranges::any_of(sum.factors, [](const auto& term) { return magnitude(term.second) != 1; });
    const std::optional<std::string> added = arraysText(account, sum, 1, weighted);
    const std::optional<std::string> taken = arraysText(account, sum, -1, weighted);
    if (!added || !taken)
        return "";
    return (weighted ? "a weighted sum of " : "") + (added->empty()   ? "the negatives of " + *taken
                                                     : taken->empty() ? *added
                                                                      : *added + " less " + *taken);
}

std::string turnsText(const Account& account, const Entries& group, bool each, std::size_t most,
                      std::string_view counted) {
    const std::vector<ConstraintId> constraints = constraintsOf(group);
    if (constraints.size() != group.size()) {
        if (group.size() == 1)
            return "";
        const std::string array = account.pattern(account.row(group, "", std::nullopt).variables);
        return (each ? "for each of " : "for ") + std::to_string(group.size()) +
               (!isOneForEachValue(group) ? " groups"
                : array.empty()           ? " values"
                                          : " values of " + array);
    }
    const auto turns = transformed(
        constraints, [&](ConstraintId id) { return splitName(account.model().constraints[id].name).loops; });
    if (std::ranges::any_of(turns, [&](const auto& turn) { return turn.size() != turns[0].size(); }))
        return "";
    const Constraint& sample = account.model().constraints[constraints[0]];
    Phrases parts;
    Phrases varying;
    std::vector<Phrases> columns;
    for (std::size_t i = 0; i < turns[0].size(); ++i) {
        const auto& [name, first] = turns[0][i];
        Phrases values = transformed(turns, [&](const auto& turn) { return turn[i].second; });
        if (std::ranges::count(values, first) < std::ssize(values)) {
            varying.push_back(name);
            columns.push_back(std::move(values));
        } else if (!hasIndex(counted, first)) {
            parts.push_back(std::string(name).append(" = ").append(first));
        }
    }
    if (!varying.empty())
        parts.push_back(varying.size() == 1 ? valuesOfLoop(sample, varying[0], columns[0], each, most)
                                            : valuesOfLoops(sample, varying, columns, each));
    return parts.empty() ? "" : "for " + listed(parts);
}

std::string dataText(const Account& account, const Entries& group) {
    std::optional<Phrases> shared;
    for (const Entry* entry : group) {
        Phrases own;
        for (const ConstraintId id : entry->line->from) {
            for (const Parameter& parameter : account.model().constraints[id].parameters) {
                const std::string array = parameter.name.substr(0, parameter.name.find('['));
                if (entry->times == 1 && limitsThatWay(parameter, entry->amount() > 0) &&
                    parameter.value == magnitude(entry->amount()) &&
                    (!shared || containsSorted(*shared, array)))
                    insertSorted(own, array);
            }
        }
        shared = std::move(own);
    }
    return shared && shared->size() == 1 ? shared->front() : "";
}

bool boundsLookUps(const Account& account, const Entries& group) {
    return std::ranges::all_of(group, [&](const Entry* entry) {
        const std::vector<ConstraintId>& from = entry->line->from;
        const Expr* source = from.size() == 1 ? &account.model().constraints[from[0]].expr : nullptr;
        return source != nullptr && source->op == Op::Equal && entry->excess.factors.size() == 1 &&
               entry->excess.factors.begin()->second < 0 &&
               std::ranges::count(source->args, entry->excess.factors.begin()->first) == 1 &&
               std::ranges::count(source->args, Op::Element, &Expr::op) == 1;
    });
}

bool leavesGroups(const Account& account, const Entries& group) {
    return std::ranges::all_of(group, [&](const Entry* entry) {
        if (entry->line->from.size() != 1 || entry->excess.constant != 1)
            return false;
        const Expr& source = account.model().constraints[entry->line->from[0]].expr;
        const std::span<const Expr> parts =
            source.op == Op::And ? std::span(source.args) : std::span(&source, 1);
        const std::vector<VarId> vars = variablesOf(entry->excess);
        const auto isTrip = [](const Expr& part) {
            return familyOf(part) != nullptr && familyOf(part)->roundTrip;
        };
        const auto couldSayIt = [&](const Expr& part) {
            return !isTrip(part) && std::ranges::includes(variablesIn(part), vars);
        };
        return std::ranges::any_of(parts, isTrip) && std::ranges::none_of(parts, couldSayIt);
    });
}

std::string largeItemsText(const Account& account, const Entries& group) {
    std::string shared;
    for (const Entry* entry : group) {
        const std::vector<ConstraintId>& from = entry->line->from;
        std::string own = from.size() == 1 && !entry->excess.factors.empty()
                              ? tooLargeText(account, *entry, account.model().constraints[from[0]].expr)
                              : "";
        if (own.empty() || (!shared.empty() && own != shared))
            return "";
        shared = std::move(own);
    }
    return shared;
}

} // namespace proofwalk::wording
