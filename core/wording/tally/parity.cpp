// Equations whose total is a multiple of something on one side only.
#include "core/base/sorted.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/rule_names.hpp"
#include "core/wording/tally/account.hpp"

#include <numeric>

namespace proofwalk::wording {
namespace {

/// The variables in the order of the ring, if each line comes from a `!=` of two and they close into one.
std::vector<VarId> ringOf(const Account& account) {
    std::map<VarId, std::vector<VarId>> neighbours;
    for (const Entry& entry : account.entries()) {
        const std::vector<ConstraintId>& from = entry.line->from;
        const Expr* source = from.size() == 1 ? &account.model().constraints[from[0]].expr : nullptr;
        if (source == nullptr || source->op != Op::NotEqual ||
            !std::ranges::all_of(source->args, &Expr::isVariable))
            return {};
        neighbours[source->args[0].var()].push_back(source->args[1].var());
        neighbours[source->args[1].var()].push_back(source->args[0].var());
    }
    const Domain& values = account.domain(neighbours.begin()->first);
    const auto isLink = [&](const auto& entry) {
        return entry.second.size() == 2 && account.domain(entry.first) == values;
    };
    if (values.size() != 2 || neighbours.size() < 3 || !std::ranges::all_of(neighbours, isLink))
        return {};
    std::vector<VarId> ring{neighbours.begin()->first, neighbours.begin()->second[0]};
    while (ring.back() != ring.front() && ring.size() <= neighbours.size()) {
        const std::vector<VarId>& next = neighbours[ring.back()];
        ring.push_back(next[next[0] == ring[ring.size() - 2] ? 1 : 0]);
    }
    ring.pop_back();
    return ring.size() == neighbours.size() && ring.size() % 2 == 1 ? ring : std::vector<VarId>();
}

Ledger tellRing(const Account& account, const Entries& all, const std::vector<VarId>& ring, Detail detail) {
    const std::string count = std::to_string(ring.size());
    return {"changes of value",
            {{"Round the ring", {account.row(all, "neighbours differ", ring.size())}, ring.size()}},
            {},
            "A ring of " + count + " cannot alternate between two values, as " + count + " is odd.",
            account.framed("By " + account.sources(all, detail) + ", neighbours must differ in a ring of " +
                           count + ": " + account.names(ring, detail) +
                           ". With only two values they must alternate, which cannot close the ring, as " +
                           count + " is odd."),
            "odd ring"};
}

std::string multipleText(Wide divisor) {
    return divisor == 2 ? "even" : "a multiple of " + numberText(divisor);
}

std::string mismatchText(Wide divisor) {
    return divisor == 2 ? "odd" : "not a multiple of " + numberText(divisor);
}

} // namespace

std::optional<Ledger> tellParity(const Account& account, Detail detail) {
    const Wide divisor = account.total().divisor();
    const Entries all = transformed(account.entries(), [](const Entry& entry) { return &entry; });
    if (divisor == 0 || account.total().constant % divisor == 0 ||
        !std::ranges::all_of(all, [](const Entry* entry) { return entry->line->says.op == Op::Equal; }))
        return std::nullopt;
    if (const std::vector<VarId> ring = ringOf(account); !ring.empty())
        return tellRing(account, all, ring, detail);

    // Equations that are simply added keep their numbers; any other total is told without a minus sign.
    const bool added = std::ranges::all_of(all, [](const Entry* entry) {
        return entry->amount() == 0 ||
               (entry->line->times == 1 &&
                entry->line->says.args[1] == Expr::constant(saturate(-entry->amount())));
    });
    const Wide sign = added || account.total().constant < 0 ? -1 : 1;
    const Wide number = sign * account.total().constant;
    Ledger ledger{.sides = {{"Added up", {}, number}}, .technique = "parity"};
    ledger.outcome =
        "The total must be " + multipleText(divisor) + ", but comes to " + numberText(number) + ".";
    Entries counting;
    Entries linking;
    for (const Entries& group : account.grouped(all)) {
        const std::vector<Wide> amounts =
            transformed(group, [&](const Entry* entry) { return sign * entry->amount(); });
        const bool counts = std::ranges::count(amounts, 0) < std::ssize(amounts);
        append(counts ? counting : linking, group);
        if (counts)
            ledger.sides[0].rows.push_back(
                account.row(group, counted(group.size(), "equation") + ": " + addedText(amounts, 12),
                            std::reduce(amounts.begin(), amounts.end())));
        else
            ledger.links.push_back(
                account.row(group, counted(group.size(), "equation") + " with nothing to add", std::nullopt));
    }
    std::vector<Wide> factors =
        transformed(account.total().factors, [](const auto& entry) { return magnitude(entry.second); });
    sortUnique(factors);
    const std::string each = factors.size() == 1 && divisor == 2
                                 ? "each variable in that sum is counted twice"
                                 : "every factor in " + std::string(all.size() > 1 ? "that sum" : "it") +
                                       (factors.size() > 1 && factors.size() <= 6 && detail < Detail::Bare
                                            ? " (" + listed(transformed(factors, numberText)) + ')'
                                            : "") +
                                       " is " + multipleText(divisor);
    const std::string total =
        addedText(transformed(counting, [&](const Entry* entry) { return sign * entry->amount(); }),
                  detail == Detail::Full ? 6 : 0);
    const std::string loop = account.grouped(counting).size() == 1 && !counting[0]->line->from.empty()
                                 ? loopText(account.model(), constraintsOf(counting))
                                 : "";
    const std::string sources = account.sources(counting, detail) + (loop.empty() ? "" : ' ' + loop);
    const std::string start =
        !added ? "Combining " + sources + ", with some equations subtracted or multiplied, gives " +
                     numberText(number)
        : all.size() == 1 ? opening(sources) + " needs a sum of exactly " +
                                numberWithName(account.model(), constraintsOf(all), number)
                          : "Adding up " + sources + " gives " + total;
    ledger.sentence =
        account.framed(start + ", which is " + mismatchText(divisor) + ". But " +
                       (linking.empty() ? "" : "with " + account.quotedSources(linking, detail) + ", ") +
                       each + ", so the sum is always " + multipleText(divisor) + ".");
    return ledger;
}

} // namespace proofwalk::wording
