#include "core/wording/tally/account.hpp"

#include "core/base/sorted.hpp"
#include "core/model/rules.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/origins.hpp"
#include "core/wording/rule_names.hpp"

#include <numeric>

namespace proofwalk::wording {
namespace {

/// "duty[3,Mon]" is "duty", "3" and "Mon"; "shift_n2d0" is its text and its numbers in turn.
Phrases piecesOf(const std::string& name) {
    Phrases pieces{""};
    const bool indexed = name.ends_with(']') && name.find('[') != std::string::npos;
    const auto isDigit = [](char letter) { return letter >= '0' && letter <= '9'; };
    const auto isPunctuation = [](char letter) { return letter == '[' || letter == ',' || letter == ']'; };
    for (const char letter : name) {
        if (const std::string& last = pieces.back();
            !last.empty() && (indexed ? isPunctuation(letter) || isPunctuation(last.back())
                                      : isDigit(letter) != isDigit(last.back())))
            pieces.emplace_back();
        pieces.back() += letter;
    }
    return pieces;
}

} // namespace

Account::Account(const Model& model, const Step& step) : model_(model), step_(step) {
    for (const TallyLine& line : step.tally) {
        if (const std::optional<TermSum> excess = excessOf(line.says); excess && line.times != 0) {
            Entry& entry = entries_.emplace_back(Entry{&line, {}, magnitude(line.times)});
            entry.excess.add(*excess, line.times > 0 ? 1 : -1);
            total_.add(entry.excess, entry.times);
        }
    }
    Atoms known = step.facts;
    if (step.derives.size() == 1)
        known.push_back(supposed_.emplace(step.derives[0].negated()));
    for (const Atom& atom : known)
        atom.applyTo(narrowed_.try_emplace(atom.var, model.variables[atom.var].domain).first->second);
    tellable_ = step.derives.size() <= 1 &&
                std::ranges::none_of(narrowed_, [](const auto& entry) { return entry.second.empty(); });
}

const Domain& Account::domain(VarId var) const {
    const auto found = narrowed_.find(var);
    return found != narrowed_.end() ? found->second : model_.variables[var].domain;
}

std::vector<LeastPart> Account::leastParts(const TermSum& sum) const {
    return SumBounder(model_).parts(sum, [this](VarId var) -> const Domain& { return domain(var); });
}

std::vector<Entries> Account::grouped(const Entries& entries) const {
    std::vector<Entries> groups;
    std::map<std::string, std::size_t> positions;
    for (const Entry* entry : entries) {
        const std::vector<ConstraintId>& from = entry->line->from;
        const auto [position, isNew] = positions.try_emplace(
            from.empty() ? "" : "of " + ruleKey(model_, model_.constraints[from[0]]), groups.size());
        if (isNew)
            groups.emplace_back();
        groups[position->second].push_back(entry);
    }
    return groups;
}

std::string Account::sources(const std::vector<ConstraintId>& constraints, Detail detail) const {
    if (constraints.empty())
        return step_.facts.empty() && step_.comparisons.empty() ? "the declared domains"
                                                                : "what is known here";
    const std::string line = "line ";
    const std::vector<std::vector<ConstraintId>> rules = byRule(model_, constraints);
    Phrases mentions;
    for (const std::vector<ConstraintId>& rule : rules) {
        const std::string place = detail >= Detail::Bare ? rulePlace(model_, rule.front()) : "";
        if (std::string text = place.empty() ? ruleMention(model_, rule) : place;
            std::ranges::count(mentions, text) == 0)
            mentions.push_back(std::move(text));
    }
    if (mentions.size() > 1 &&
        std::ranges::all_of(mentions, [&](const std::string& text) { return text.starts_with(line); }))
        return "lines " + listed(transformed(
                              mentions, [&](const std::string& text) { return text.substr(line.size()); }));
    const auto isNamed = [this](const std::vector<ConstraintId>& rule) {
        return !model_.constraints[rule[0]].name.empty() && !isFormula(model_.constraints[rule[0]].name);
    };
    const bool byId =
        detail >= Detail::Bare && !mentions.front().starts_with(line) && !isNamed(rules.front());
    if (detail == Detail::Least && !byId && !mentions.front().starts_with(line) && constraints.size() > 1)
        return mention(model_, constraints.front()) + " (with " + std::to_string(constraints.size() - 1) +
               " more)";
    if (byId && rules.size() == 1 && constraints.size() > 1)
        return "constraint " + printable(model_.constraints[constraints[0]].id) + " (with " +
               std::to_string(constraints.size() - 1) + " like it)";
    if (byId)
        return (constraints.size() == 1 ? "constraint " : "constraints ") +
               listed(transformed(constraints,
                                  [&](ConstraintId id) { return printable(model_.constraints[id].id); }),
                      "and", 3);
    return listed(mentions, "and", detail == Detail::Full ? 4 : detail == Detail::Short ? 3 : 2);
}

std::string Account::sources(const Entries& entries, Detail detail) const {
    return sources(constraintsOf(entries), detail);
}

std::string Account::quotedSources(const Entries& entries, Detail detail) const {
    constexpr std::size_t mostQuoted = 2;
    const std::vector<std::vector<ConstraintId>> rules = byRule(model_, constraintsOf(entries));
    if (detail != Detail::Full || rules.empty() || rules.size() > mostQuoted)
        return sources(entries, detail);
    return listed(transformed(rules, [this](const std::vector<ConstraintId>& rule) {
        const std::string title = splitName(model_.constraints[rule[0]].name).title;
        const std::string place = rulePlace(model_, rule[0]);
        const bool quotable = isFormula(title) && !place.empty() && !title.ends_with("…");
        return quotable ? "“" + title + "” (" + place + ')' : ruleMention(model_, rule);
    }));
}

std::string Account::pattern(const std::vector<VarId>& vars) const {
    Phrases shared;
    bool named = false;
    for (const VarId var : vars) {
        const Phrases pieces = piecesOf(model_.variables[var].name);
        shared = shared.empty() ? pieces : shared;
        if (model_.variables[var].auxiliary || pieces.size() != shared.size() ||
            (pieces[0] != shared[0] && pieces.size() == 1))
            return "";
        for (std::size_t i = 0; i < pieces.size(); ++i) {
            const bool isIndex = model_.variables[var].name.ends_with(']')
                                     ? i > 0
                                     : std::isdigit(static_cast<unsigned char>(pieces[i][0])) != 0;
            if (pieces[i] != shared[i] && !isIndex)
                return "";
            shared[i] = pieces[i] == shared[i] ? shared[i] : "·";
        }
    }
    for (std::size_t i = 1; i < shared.size(); ++i)
        named = named || (shared[i] != "·" && shared[i] != "[" && shared[i] != "," && shared[i] != "]");
    return shared.size() > 1 && shared[1] == "[" && !named ? shared[0] : joined(shared, "");
}

std::string Account::names(std::vector<VarId> vars, Detail detail) const {
    const std::size_t count = vars.size();
    std::erase_if(vars, [this](VarId var) { return model_.variables[var].auxiliary; });
    const Phrases all = transformed(vars, [this](VarId var) { return taskName(model_, var); });
    if (vars.size() < count)
        return (all.empty() ? "" : listed(all, "and", 3) + " with ") +
               counted(count - vars.size(), "hidden term");
    const bool isRun = count > 3 && std::ranges::is_sorted(vars) &&
                       vars.back() - vars.front() + 1 == std::ssize(vars) && !pattern(vars).empty();
    if (isRun)
        return all.front() + " to " + all.back();
    return listed(all, "and", detail == Detail::Full ? 12 : detail == Detail::Short ? 4 : 3);
}

LedgerRow Account::row(const Entries& entries, std::string says, std::optional<Wide> amount) const {
    LedgerRow made{sources(entries, Detail::Full), std::move(says), amount, constraintsOf(entries)};
    for (const Entry* entry : entries)
        append(made.variables, variablesOf(entry->excess));
    sortUnique(made.variables);
    return made;
}

std::string Account::framed(const std::string& argument) const {
    if (!supposed_)
        return argument;
    return "Suppose " + claimText(model_, {*supposed_}) + ". " + argument + " So " +
           claimText(model_, step_.derives) + ".";
}

std::vector<ConstraintId> constraintsOf(const Entries& entries) {
    std::vector<ConstraintId> constraints;
    for (const Entry* entry : entries)
        append(constraints, entry->line->from);
    sortUnique(constraints);
    return constraints;
}

std::vector<VarId> variablesOf(const TermSum& sum) {
    std::vector<VarId> vars;
    for (const auto& entry : sum.factors)
        append(vars, variablesIn(entry.first));
    sortUnique(vars);
    return vars;
}

bool limitsThatWay(const Parameter& parameter, bool needs) {
    return parameter.side != (needs ? 1 : -1);
}

std::string limitText(const Model& model, const std::vector<ConstraintId>& constraints, Wide number,
                      bool needs) {
    const bool agree = std::ranges::all_of(constraints, [&](ConstraintId id) {
        return std::ranges::all_of(model.constraints[id].parameters, [&](const Parameter& parameter) {
            return limitsThatWay(parameter, needs);
        });
    });
    return agree ? numberWithName(model, constraints, number) : numberText(number);
}

std::string addedText(const std::vector<Wide>& amounts, std::size_t most) {
    std::string total = numberText(std::accumulate(amounts.begin(), amounts.end(), Wide{0}));
    if (amounts.size() > 2 && std::ranges::count(amounts, amounts[0]) == std::ssize(amounts))
        return amounts[0] == 1 || amounts[0] == 0
                   ? total
                   : std::to_string(amounts.size()) + " × " + numberText(amounts[0]) + " = " + total;
    if (amounts.size() < 2 || amounts.size() > most)
        return total;
    std::string text = numberText(amounts[0]);
    for (std::size_t i = 1; i < amounts.size(); ++i)
        text.append(amounts[i] < 0 ? " - " : " + ").append(numberText(magnitude(amounts[i])));
    return text + " = " + total;
}

std::string opening(std::string clause) {
    static constexpr std::array ours{"line ",        "lines ", "the ", "what ", "each ", "constraint ",
                                     "constraints ", "as ",    "by ",  "here ", "at "};
    const bool isOurs = std::ranges::any_of(ours, [&](const char* word) { return clause.starts_with(word); });
    return isOurs ? capitalised(std::move(clause)) : clause;
}

} // namespace proofwalk::wording
