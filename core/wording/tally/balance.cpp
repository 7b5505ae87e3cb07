// Any tally whose lines need more than they allow, told rule by rule.
#include "core/base/sorted.hpp"
#include "core/model/phrasing.hpp"
#include "core/model/rules.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/origins.hpp"
#include "core/wording/rule_names.hpp"
#include "core/wording/tally/account.hpp"
#include "core/wording/tally/phrases.hpp"

#include <numeric>

namespace proofwalk::wording {
namespace {

/// Lists of amounts and names longer than this are summed up or counted.
std::size_t mostListed(Detail detail) {
    return detail == Detail::Full ? 9 : detail == Detail::Short ? 3 : 0;
}

/// A row of the ledger, and the same as a clause.
struct Item {
    LedgerRow row;
    std::string clause;
};

class BalanceTeller {
public:
    BalanceTeller(const Account& account, Detail detail) : account_(account), model_(account.model()), detail_(detail) {}

    std::optional<Ledger> tell() {
        std::array<Entries, 3> bySign;
        for (const Entry& entry : account_.entries())
            bySign.at(entry.amount() > 0 ? 0 : entry.amount() < 0 ? 1 : 2).push_back(&entry);
        for (const bool needs : {true, false}) {
            for (const Entries& group : account_.grouped(bySign.at(needs ? 0 : 1)))
                side(needs).push_back(group[0]->line->from.empty() ? domainItem(group, needs) : ruleItem(group, needs));
        }
        addLeftovers();
        const Wide needed = totalOf(needs_);
        const Wide allowed = totalOf(allows_);
        if (needed <= allowed)
            return std::nullopt;

        Ledger ledger{countedText(account_), {{"Needed", transformed(needs_, &Item::row), needed}, {"Allowed", transformed(allows_, &Item::row), allowed}}};
        ledger.outcome = "At least " + numberText(needed) + (needed == 1 ? " is" : " are") + " needed and at most " + numberText(allowed) + " allowed: " + numberText(needed - allowed) + " short.";
        ledger.technique = "supply and demand";
        const std::string links = linkText(bySign[2], ledger.links);
        std::string text = needs_.empty() ? "" : sideText(needs_, needed);
        text = ledger.counted.empty() ? opening(text) : "Counting " + ledger.counted + ": " + text;
        if (allows_.empty())
            text += ". " + links + "Nothing is allowed to meet that.";
        else if (links.empty())
            text += ". But " + sideText(allows_, allowed) + ", which is " + numberText(needed - allowed) + " short.";
        else
            text += ". " + links + "But " + sideText(allows_, allowed) + ", which is " + numberText(needed - allowed) + " short.";
        ledger.sentence = account_.framed(text);
        return ledger;
    }

private:
    std::vector<Item>& side(bool needs) { return needs ? needs_ : allows_; }

    static Wide totalOf(const std::vector<Item>& items) {
        return std::transform_reduce(items.begin(), items.end(), Wide{0}, std::plus(), [](const Item& item) { return *item.row.amount; });
    }

    std::string sideText(const std::vector<Item>& items, Wide total) const {
        if (items.size() == 1)
            return items[0].clause;
        const bool needs = &items == &needs_;
        if (detail_ != Detail::Bare && items.size() <= 3)
            return joined(transformed(items, &Item::clause), ", and ") + "; together " + numberText(total);
        std::vector<ConstraintId> constraints;
        for (const Item& item : items)
            append(constraints, item.row.constraints);
        sortUnique(constraints);
        const bool alsoDomains = !constraints.empty() && std::ranges::any_of(items, [](const Item& item) { return item.row.constraints.empty(); });
        return "by " + account_.sources(constraints, detail_) + (alsoDomains ? " and " + account_.sources(Entries(), detail_) : "") +
               (needs ? ", the need is at least " : ", the most allowed is ") +
               addedText(transformed(items, [](const Item& item) { return *item.row.amount; }), 4);
    }

    Item ruleItem(const Entries& group, bool needs) const {
        const std::vector<ConstraintId> constraints = constraintsOf(group);
        const std::vector<Wide> amounts = transformed(group, [](const Entry* entry) { return magnitude(entry->amount()); });
        const Wide total = std::reduce(amounts.begin(), amounts.end());
        const Entry& first = *group[0];
        const bool alike = std::ranges::all_of(group, [&](const Entry* entry) { return entry->times == first.times && entry->amount() == first.amount(); });
        const std::string turns = turnsText(account_, group, alike, mostListed(detail_));
        std::string says = needs ? "at least " : "at most ";
        if (!alike) {
            const std::string added = addedText(amounts, mostListed(detail_));
            const bool weighted = std::ranges::any_of(group, [](const Entry* entry) { return entry->times != 1; });
            says += added + (added == numberText(total) ? " in all" : "") + (weighted ? " (weighted)" : "") + (turns.empty() ? "" : ' ' + turns);
        } else {
            const Wide each = magnitude(first.excess.constant);
            says += detail_ == Detail::Bare ? numberText(each) : numberWithName(model_, constraints, each);
            if (!turns.empty())
                says += ' ' + turns;
            else if (group.size() > 1)
                says += " each";
            if (const std::string why = needs || detail_ == Detail::Bare ? "" : largeItemsText(account_, group); !why.empty())
                says += " (" + why + ')';
            if (first.times != 1)
                says += ", weighted by " + numberText(first.times);
        }
        const bool summed = alike && (group.size() > 1 || first.times != 1);
        return {account_.row(group, says, total),
                account_.sources(group, detail_) + (needs ? " needs " : " allows ") + says + (summed ? ": " + numberText(total) + " in all" : "")};
    }

    /// Lines that need no constraint: each variable has a value, and only one.
    Item domainItem(const Entries& group, bool needs) const {
        const std::vector<Wide> amounts = transformed(group, [](const Entry* entry) { return magnitude(entry->amount()); });
        LedgerRow row = account_.row(group, "", std::reduce(amounts.begin(), amounts.end()));
        const auto picksOne = [](const Entry* entry) {
            return variablesOf(entry->excess).size() == 1 && std::ranges::all_of(entry->excess.factors, [](const auto& term) { return asAtom(term.first).has_value(); });
        };
        if (!std::ranges::all_of(group, picksOne)) {
            row.says = (needs ? "at least " : "at most ") + addedText(amounts, mostListed(detail_));
            return {row, "by " + row.source + ", there are " + row.says};
        }
        const bool unweighted = std::ranges::count(amounts, 1) == std::ssize(amounts);
        const std::string subject = row.variables.size() == 1 ? account_.names(row.variables, detail_)
                                  : "each of " + counted(row.variables.size(), "variable") + " (" + account_.names(row.variables, detail_) + ')';
        const bool narrowed = std::ranges::any_of(account_.step().facts, [&](const Atom& fact) { return containsSorted(row.variables, fact.var); });
        row.says = subject + (!needs ? " takes only one value" : narrowed ? " takes one of the values left to it" : " takes some value");
        return {row, row.says + (unweighted ? ", which makes " : needs ? ", and their weights come to at least " : ", and their weights come to at most ") + addedText(amounts, mostListed(detail_) / 2)};
    }

    /// The terms that no line cancels count at their bounds.
    void addLeftovers() {
        std::map<std::pair<bool, bool>, std::vector<LeastPart>> kinds;
        for (LeastPart& part : account_.leastParts(account_.total())) {
            const bool narrowed = std::ranges::any_of(part.variables, [&](VarId var) { return account_.domain(var) != model_.variables[var].domain; });
            if (part.amount != 0)
                kinds[{part.amount > 0, narrowed}].push_back(std::move(part));
            else if (part.variables.size() == 1)
                (narrowed ? knownZero_ : declaredZero_).push_back(part.variables[0]);
        }
        for (const auto& [kind, parts] : kinds) {
            const auto [needs, narrowed] = kind;
            const std::vector<Wide> amounts = transformed(parts, [](const LeastPart& part) { return magnitude(part.amount); });
            std::vector<VarId> vars;
            for (const LeastPart& part : parts)
                append(vars, part.variables);
            sortUnique(vars);
            const std::string whence = narrowed ? "here" : originText(model_, vars);
            const std::string says = account_.names(vars, detail_) + (vars.size() == 1 ? " counts for " : " count for ") +
                                     (needs ? "at least " : "at most ") + addedText(amounts, mostListed(detail_) / 2);
            side(needs).push_back({{narrowed ? "what is known here" : domainsText(model_, vars), says, std::reduce(amounts.begin(), amounts.end()), {}, vars},
                                   whence + (narrowed ? " " : ", ") + says});
        }
    }

    /// Sentences, each with a space after it, on what has no amount and yet is part of the reason.
    std::string linkText(const Entries& entries, std::vector<LedgerRow>& rows) const {
        Entries excluding;
        Entries tying;
        for (const Entries& group : account_.grouped(entries)) {
            if (group[0]->line->from.empty())
                continue;
            const bool excludes = std::ranges::all_of(group, [](const Entry* entry) {
                return std::ranges::all_of(entry->excess.factors, [](const auto& term) { return term.second > 0; });
            });
            append(excludes ? excluding : tying, group);
            rows.push_back(account_.row(group, excludes ? "nothing comes from the other terms" : "links the two sides", std::nullopt));
        }
        Phrases clauses;
        if (!excluding.empty())
            clauses.push_back("by " + account_.sources(excluding, detail_) + ", nothing can come from " + excludedText(excluding));
        if (!knownZero_.empty()) {
            clauses.push_back("here nothing can come from " + account_.names(knownZero_, detail_ == Detail::Full ? Detail::Short : Detail::Bare));
            rows.push_back({"what is known here", clauses.back().substr(std::string_view("here ").size()), std::nullopt, {}, knownZero_});
        }
        if (!tying.empty())
            clauses.push_back("this carries over through " + account_.sources(tying, detail_));
        if (declaredZero_.size() == 1 && model_.variables[declaredZero_[0]].domain.size() > 2 && detail_ != Detail::Bare) {
            const auto term = account_.total().factors.find(Expr::variable(declaredZero_[0]));
            if (term != account_.total().factors.end() && term->second > 0 && !model_.variables[declaredZero_[0]].auxiliary)
                clauses.push_back(originText(model_, declaredZero_) + ", " + model_.variables[declaredZero_[0]].name + " cannot go below 0");
        }
        return clauses.empty() ? "" : capitalised(joined(clauses, "; ")) + ". ";
    }

    std::string excludedText(const Entries& excluding) const {
        const std::vector<VarId> vars = account_.row(excluding, "", std::nullopt).variables;
        return vars.size() <= 2 ? account_.names(vars, detail_) : std::to_string(vars.size()) + " of these variables";
    }

    const Account& account_;
    const Model& model_;
    Detail detail_;
    std::vector<Item> needs_;
    std::vector<Item> allows_;
    /// Variables that are left in the total, and count for nothing at their bounds.
    std::vector<VarId> knownZero_;
    std::vector<VarId> declaredZero_;
};

} // namespace

std::optional<Ledger> tellBalance(const Account& account, Detail detail) {
    return BalanceTeller(account, detail).tell();
}

} // namespace proofwalk::wording
