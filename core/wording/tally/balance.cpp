// Any tally whose lines need more than they allow, told rule by rule.
#include "core/base/sorted.hpp"
#include "core/model/phrasing.hpp"
#include "core/model/rules.hpp"
#include "core/model/validate.hpp"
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
    BalanceTeller(const Account& account, Detail detail)
        : account_(account), model_(account.model()), detail_(detail) {}

    std::optional<Ledger> tell() {
        std::array<Entries, 3> bySign;
        for (const Entry& entry : account_.entries())
            bySign.at(entry.amount() > 0 ? 0 : entry.amount() < 0 ? 1 : 2).push_back(&entry);
        counted_ = countedText(account_, bySign[0], true);
        for (const bool needs : {true, false}) {
            const std::vector<Entries> groups = account_.grouped(bySign.at(needs ? 0 : 1));
            for (const Entries& group : groups)
                side(needs).push_back(group[0]->line->from.empty()
                                          ? domainItem(group, needs)
                                          : ruleItem(group, needs, groups.size() > 1));
        }
        addLeftovers();
        const Wide needed = totalOf(needs_);
        const Wide allowed = totalOf(allows_);
        if (needed <= allowed)
            return std::nullopt;

        Ledger ledger{counted_,
                      {{"Needed", transformed(needs_, &Item::row), needed},
                       {"Allowed", transformed(allows_, &Item::row), allowed}}};
        ledger.outcome = "At least " + numberText(needed) + (needed == 1 ? " is" : " are") +
                         " needed and at most " + numberText(allowed) +
                         " allowed: " + numberText(needed - allowed) + " short.";
        ledger.technique = "supply and demand";
        const std::string links = linkText(bySign[2], ledger.links);
        const std::string need = sideText(needs_, needed);
        const std::string supply = allows_.empty() ? "" : sideText(allows_, allowed);
        const std::string shortBy = numberText(needed - allowed);
        const std::string text =
            (counted_.empty() || detail_ == Detail::Least ? opening(need) : countingText() + ": " + need) +
            ". But " +
            (links.empty() ? (supply.empty() ? "the same terms come to at most 0" : supply) + ", which is " +
                                 shortBy + " short."
                           : (supply.empty() ? "the same terms come to at most 0, as " : supply + ", and ") +
                                 links + ". That is " + shortBy + " short.");
        ledger.sentence = account_.framed(text);
        return ledger;
    }

private:
    /// A bare name, such as "does", would read as a word of the sentence.
    std::string countingText() const {
        if (counted_.starts_with("a weighted sum of "))
            return "In " + counted_;
        if (counted_.find(" = ") != std::string::npos || counted_.find(" ≠ ") != std::string::npos)
            return "Counting " + counted_;
        const bool isArray = counted_.find_first_of("[· ") == std::string::npos &&
                             std::ranges::count(model_.variables, counted_, &Variable::name) == 0;
        return (isArray ? "Summing the array " : "Summing ") + counted_;
    }

    std::vector<Item>& side(bool needs) { return needs ? needs_ : allows_; }

    static Wide totalOf(const std::vector<Item>& items) {
        return std::transform_reduce(items.begin(), items.end(), Wide{0}, std::plus(),
                                     [](const Item& item) { return *item.row.amount; });
    }

    std::string sideText(const std::vector<Item>& items, Wide total) const {
        if (items.size() == 1)
            return items[0].clause;
        const bool needs = &items == &needs_;
        if (detail_ < Detail::Bare && items.size() <= 3)
            return joined(transformed(items, &Item::clause), ", and ") + "; together " + numberText(total);
        const auto placeOf = [this](const Item& item) {
            return item.row.constraints.empty() ? "" : rulePlace(model_, item.row.constraints[0]);
        };
        if (items.size() <= 4 && detail_ != Detail::Least &&
            std::ranges::none_of(transformed(items, placeOf), &std::string::empty)) {
            const auto placed = [&](const Item& item) {
                return numberText(*item.row.amount) + " (" + placeOf(item) + ')';
            };
            return (needs ? "the need is at least " : "the most allowed is ") +
                   joined(transformed(items, placed), " + ") + " = " + numberText(total);
        }
        std::vector<ConstraintId> constraints;
        for (const Item& item : items)
            append(constraints, item.row.constraints);
        sortUnique(constraints);
        const bool alsoDomains = !constraints.empty() && std::ranges::any_of(items, [](const Item& item) {
            return item.row.constraints.empty();
        });
        return "by " + account_.sources(constraints, detail_) +
               (alsoDomains ? " and " + account_.sources(Entries(), detail_) : "") +
               (needs ? ", the need is at least " : ", the most allowed is ") +
               addedText(transformed(items, [](const Item& item) { return *item.row.amount; }),
                         detail_ == Detail::Least ? 0 : 4);
    }

    /// One of `several` on its side says which part of the count it is about.
    Item ruleItem(const Entries& group, bool needs, bool several) const {
        const std::vector<ConstraintId> constraints = constraintsOf(group);
        const std::vector<Wide> amounts =
            transformed(group, [](const Entry* entry) { return magnitude(entry->amount()); });
        const Wide total = std::reduce(amounts.begin(), amounts.end());
        const Entry& first = *group[0];
        const bool alike = std::ranges::all_of(group, [&](const Entry* entry) {
            return entry->times == first.times && entry->amount() == first.amount();
        });
        const std::string turns = turnsText(account_, group, alike, mostListed(detail_), counted_);
        // Without a source, the rule is quoted as a formula, which shows what it is about.
        const bool quoted =
            !model_.constraints[constraints[0]].source && model_.constraints[constraints[0]].name.empty();
        const std::string own =
            several && !quoted && detail_ < Detail::Bare ? countedText(account_, group, !alike) : "";
        const std::string subject = own.empty() || own == counted_ ? "" : " of " + own;
        std::string says = needs ? "at least " : "at most ";
        if (!alike) {
            const std::string added = addedText(amounts, mostListed(detail_));
            const bool weighted =
                std::ranges::any_of(group, [](const Entry* entry) { return entry->times != 1; });
            const std::string data = dataText(account_, group);
            says += added + subject +
                    (weighted                     ? " (a weighted sum)"
                     : !data.empty()              ? " (the sum of " + data + ')'
                     : added == numberText(total) ? " in all"
                                                  : "") +
                    (turns.empty() ? "" : ' ' + turns);
        } else {
            const Wide each = magnitude(first.excess.constant);
            says += limitText(model_, constraints, each, needs) +
                    (turns.empty() && group.size() > 1 ? " each" : "") + subject +
                    (turns.empty() ? "" : ' ' + turns);
            if (const std::string why =
                    needs || detail_ >= Detail::Bare ? "" : largeItemsText(account_, group);
                !why.empty())
                says += " (" + why + ')';
            if (first.times != 1)
                says += ", weighted by " + numberText(first.times);
        }
        if (needs && detail_ < Detail::Bare && boundsLookUps(account_, group))
            says += ", even with the smallest entry looked up";
        if (needs && leavesGroups(account_, group))
            says += ", as a round trip must leave every group of nodes";
        const bool summed = alike && (group.size() > 1 || first.times != 1);
        return {account_.row(group, says, total), account_.sources(group, detail_) +
                                                      (needs ? " needs " : " allows ") + says +
                                                      (summed ? ": " + numberText(total) + " in all" : "")};
    }

    /// Lines that need no constraint: each variable has a value, and only one.
    Item domainItem(const Entries& group, bool needs) const {
        const std::vector<Wide> amounts =
            transformed(group, [](const Entry* entry) { return magnitude(entry->amount()); });
        LedgerRow row = account_.row(group, "", std::reduce(amounts.begin(), amounts.end()));
        const auto picksOne = [](const Entry* entry) {
            return variablesOf(entry->excess).size() == 1 &&
                   std::ranges::all_of(entry->excess.factors,
                                       [](const auto& term) { return asAtom(term.first).has_value(); });
        };
        if (!std::ranges::all_of(group, picksOne)) {
            row.says = (needs ? "at least " : "at most ") + addedText(amounts, mostListed(detail_));
            return {row, "by " + row.source + ", the terms in " + account_.names(row.variables, detail_) +
                             " come to " + row.says};
        }
        const bool unweighted = std::ranges::count(amounts, 1) == std::ssize(amounts);
        const std::string subject = (row.variables.size() == 1 ? "" : "each of the variables ") +
                                    account_.names(row.variables, detail_);
        const bool narrowed = std::ranges::any_of(
            account_.step().facts, [&](const Atom& fact) { return containsSorted(row.variables, fact.var); });
        row.says = subject + (!needs     ? " has only one value"
                              : narrowed ? " must take one of the values left to it"
                                         : " must take some value");
        return {row, row.says +
                         (unweighted ? ": "
                          : needs    ? ", and their weights add up to at least "
                                     : ", and their weights add up to at most ") +
                         addedText(amounts, mostListed(detail_) / 2) +
                         (unweighted && row.variables.size() > 1 ? " in all" : "")};
    }

    /// The terms that no line cancels count at their bounds.
    void addLeftovers() {
        std::map<std::pair<bool, bool>, std::vector<LeastPart>> kinds;
        for (LeastPart& part : account_.leastParts(account_.total())) {
            const bool narrowed = std::ranges::any_of(part.variables, [&](VarId var) {
                return account_.domain(var) != model_.variables[var].domain;
            });
            if (part.amount != 0)
                kinds[{part.amount > 0, narrowed}].push_back(std::move(part));
            else if (part.variables.size() == 1)
                (narrowed ? knownZero_ : declaredZero_).push_back(part.variables[0]);
        }
        for (const auto& [kind, parts] : kinds) {
            const auto [needs, narrowed] = kind;
            const std::vector<Wide> amounts =
                transformed(parts, [](const LeastPart& part) { return magnitude(part.amount); });
            std::vector<VarId> vars;
            for (const LeastPart& part : parts)
                append(vars, part.variables);
            sortUnique(vars);
            const std::string whence = narrowed ? "here" : originText(model_, vars);
            const std::string says =
                account_.names(vars, detail_) + (vars.size() == 1 ? " counts for " : " count for ") +
                (needs ? "at least " : "at most ") + addedText(amounts, mostListed(detail_) / 2);
            side(needs).push_back({{narrowed ? "what is known here" : domainsText(model_, vars),
                                    says,
                                    std::reduce(amounts.begin(), amounts.end()),
                                    {},
                                    vars},
                                   whence + (narrowed ? " " : ", ") + says});
        }
    }

    /// A clause on what has no amount, and yet is part of the reason.
    std::string linkText(const Entries& entries, std::vector<LedgerRow>& rows) const {
        Entries excluding;
        Entries tying;
        for (const Entries& group : account_.grouped(entries)) {
            if (group[0]->line->from.empty())
                continue;
            const auto cannotBeNegative = [this](const auto& term) {
                return term.second > 0 &&
                       boundsOf(term.first, model_.variables).value_or(Interval{-1, 0}).low >= 0;
            };
            const bool excludes = std::ranges::all_of(group, [&](const Entry* entry) {
                return std::ranges::all_of(entry->excess.factors, cannotBeNegative);
            });
            append(excludes ? excluding : tying, group);
            rows.push_back(
                account_.row(group, excludes ? ruledOutText(group) : "links the two sides", std::nullopt));
        }
        Phrases clauses;
        if (!excluding.empty())
            clauses.push_back(ruledOutText(excluding) + " by " + account_.sources(excluding, detail_));
        if (!knownZero_.empty()) {
            const std::string says =
                zeroText(knownZero_.size() <= 2 ? account_.names(knownZero_, detail_)
                                                : std::to_string(knownZero_.size()) + " other variables",
                         knownZero_.size() == 1);
            clauses.push_back("here " + says);
            rows.push_back({"what is known here", says, std::nullopt, {}, knownZero_});
        }
        if (declaredZero_.size() == 1 && model_.variables[declaredZero_[0]].domain.size() > 2 &&
            detail_ < Detail::Bare) {
            const auto term = account_.total().factors.find(Expr::variable(declaredZero_[0]));
            if (term != account_.total().factors.end() && term->second > 0 &&
                !model_.variables[declaredZero_[0]].auxiliary)
                clauses.push_back(model_.variables[declaredZero_[0]].name + " cannot go below 0");
        }
        if (!tying.empty())
            clauses.push_back("the two sides are linked by " + account_.quotedSources(tying, detail_));
        append(excluding, tying);
        if (detail_ == Detail::Least && !clauses.empty())
            return excluding.empty() ? "known facts play a part"
                                     : counted(constraintsOf(excluding).size(), "more constraint") +
                                           " also count" + (constraintsOf(excluding).size() == 1 ? "s" : "");
        return joined(clauses, "; ");
    }

    static std::string zeroText(const std::string& terms, bool one) {
        return terms + (one ? " adds nothing" : " add nothing");
    }

    std::string ruledOutText(const Entries& excluding) const {
        TermSum sum;
        for (const Entry* entry : excluding)
            sum.add(entry->excess, 1);
        if (sum.factors.size() > 2)
            return std::to_string(sum.factors.size()) + (allows_.empty() ? "" : " other") +
                   " terms are held at 0";
        const auto text = [&](const auto& term) {
            return briefText(model_, term.first) + (term.first.isVariable() ? " > 0" : "");
        };
        return listed(transformed(sum.factors, text)) +
               (sum.factors.size() == 1 ? " is ruled out" : " are ruled out");
    }

    const Account& account_;
    const Model& model_;
    Detail detail_;
    std::string counted_;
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
