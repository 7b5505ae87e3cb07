// One line that gathers pairs: more variables than values, or more work than time.
#include "core/base/sorted.hpp"
#include "core/model/shapes.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/origins.hpp"
#include "core/wording/tally/account.hpp"

namespace proofwalk::wording {
namespace {

LedgerRow gatheredRow(const Account& account, std::string says, Wide amount, std::vector<VarId> vars) {
    std::vector<ConstraintId> constraints = account.step().constraints;
    sortUnique(constraints);
    sortUnique(vars);
    return {account.sources(constraints, Detail::Full), std::move(says), amount, constraints,
            std::move(vars)};
}

LedgerRow roomRow(const Account& account, std::string says, Wide amount) {
    return {account.sources(std::vector<ConstraintId>(), Detail::Full), std::move(says), amount};
}

std::string whence(const Account& account, const std::vector<VarId>& vars) {
    return account.step().facts.empty() && !account.supposed() ? originText(account.model(), vars) : "here";
}

std::optional<Ledger> tellTooFewValues(const Account& account, const Expr& says, Detail detail) {
    if (!std::ranges::all_of(says.args, &Expr::isVariable))
        return std::nullopt;
    const std::vector<VarId> vars = transformed(says.args, &Expr::var);
    Domain values;
    for (const VarId var : vars)
        values = values.unitedWith(account.domain(var));
    if (values.size() >= vars.size())
        return std::nullopt;
    const std::string needed = std::to_string(vars.size());
    const std::string left = std::to_string(values.size());
    const std::string which = valuesText(account.model().variables[vars[0]], values, "and");
    return Ledger{"different values",
                  {{"Needed",
                    {gatheredRow(account, "each two of " + account.names(vars, Detail::Short) + " differ",
                                 vars.size(), vars)},
                    vars.size()},
                   {"Available", {roomRow(account, which, values.size())}, values.size()}},
                  {},
                  needed + " must all differ, with only " + counted(values.size(), "value") + " to share.",
                  account.framed("By " + account.sources(account.step().constraints, detail) +
                                 ", each two of " + account.names(vars, detail) +
                                 " must differ, so they need " + needed + " different values. But " +
                                 whence(account, vars) + " they have only " + left + " between them" +
                                 (detail >= Detail::Bare ? "." : ": " + which + ".")),
                  "clique"};
}

Ledger tellTooLittleSpace(const Account& account, const std::vector<VarId>& vars, Wide gap, Interval range,
                          Detail detail) {
    const std::vector<Wide> gaps(vars.size() - 1, gap);
    const Wide span = gap * std::ssize(gaps);
    const Wide room = Wide{range.high} - range.low;
    const std::string window = "between " + numberText(range.low) + " and " + numberText(range.high);
    return {"distance",
            {{"Needed",
              {gatheredRow(account, counted(gaps.size(), "gap") + " of " + numberText(gap), span, vars)},
              span},
             {"Available", {roomRow(account, window, room)}, room}},
            {},
            "They span at least " + numberText(span) + ", and only " + numberText(room) + " is available.",
            account.framed("By " + account.sources(account.step().constraints, detail) + ", each two of " +
                           account.names(vars, detail) + " are at least " + numberText(gap) +
                           " apart, so these " + std::to_string(vars.size()) + " span at least " +
                           addedText(gaps, 2) + ". But " + whence(account, vars) + " they lie " + window +
                           ", which spans only " + numberText(room) + "."),
            "kept apart"};
}

std::optional<Ledger> tellTooLittleTime(const Account& account, const shapes::Resource& machine,
                                        Detail detail) {
    const std::vector<VarId> vars = transformed(machine.tasks, &shapes::Resource::Task::start);
    std::vector<Wide> lengths;
    Wide work = 0;
    Wide opens = valueLimit;
    Wide closes = -valueLimit;
    for (const shapes::Resource::Task& task : machine.tasks) {
        lengths.push_back(task.duration);
        work += task.duration;
        opens = std::min<Wide>(opens, account.domain(task.start).min());
        closes = std::max(closes, Wide{account.domain(task.start).max()} + task.duration);
    }
    if (work <= closes - opens)
        return std::nullopt;
    const std::string window = "between " + numberText(opens) + " and " + numberText(closes);
    // Equal lengths are often no tasks at all, but channels or seats that keep their distance.
    if (std::ranges::count(lengths, lengths[0]) == std::ssize(lengths) &&
        taskOf(account.model(), vars[0]) == nullptr)
        return tellTooLittleSpace(account, vars, lengths[0], {saturate(opens), saturate(closes - lengths[0])},
                                  detail);
    const std::string excess = numberText(work - (closes - opens));
    return Ledger{
        "time",
        {{"Needed", {gatheredRow(account, "one at a time: " + addedText(lengths, 12), work, vars)}, work},
         {"Available", {roomRow(account, window, closes - opens)}, closes - opens}},
        {},
        counted(vars.size(), "task") + " take " + numberText(work) + " one after another, and only " +
            numberText(closes - opens) + " is available.",
        account.framed("By " + account.sources(account.step().constraints, detail) + ", no two of " +
                       counted(vars.size(), "task") + " (" + account.names(vars, detail) +
                       ") may overlap. One after another they take " +
                       addedText(lengths, detail == Detail::Full ? 6 : 0) + ", but " + whence(account, vars) +
                       " all must fit " + window + ", which is " + excess + " too little."),
        "tasks kept apart"};
}

} // namespace

std::optional<Ledger> tellCrowd(const Account& account, Detail detail) {
    const Expr& says = account.step().tally.front().says;
    if (account.step().tally.size() > 1 || account.step().constraints.empty())
        return std::nullopt;
    if (shapes::keepsDistinct(says))
        return tellTooFewValues(account, says, detail);
    const std::optional<shapes::Resource> machine = shapes::asResource(says);
    return machine && machine->disjunctive ? tellTooLittleTime(account, *machine, detail) : std::nullopt;
}

} // namespace proofwalk::wording
