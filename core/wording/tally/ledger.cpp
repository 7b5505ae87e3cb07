#include "core/wording/tally/ledger.hpp"

#include "core/base/sorted.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/tally/account.hpp"

namespace proofwalk {
namespace {

using namespace wording;

/// As many as a summary may have, which can do without its verdict here.
constexpr std::ptrdiff_t mostWords = 60;

/// True of any tally, such as one from a file whose conclusion takes more than comparing two totals.
Ledger toldPlainly(const Account& account) {
    const Model& model = account.model();
    const Step& step = account.step();
    Ledger ledger{.sides = {{"Added up"}}, .technique = "tally"};
    for (const TallyLine& line : step.tally) {
        const std::string times = line.times == 1 ? "" : ", taken " + numberText(line.times) + " times";
        ledger.sides[0].rows.push_back({account.sources(line.from, Detail::Full),
                                        briefText(model, line.says) + times, std::nullopt, line.from,
                                        variablesIn(line.says)});
        sortUnique(ledger.sides[0].rows.back().constraints);
    }
    ledger.outcome =
        step.isContradiction() ? "These cannot all hold." : "So " + claimText(model, step.derives) + ".";
    ledger.sentence = "Add up " + counted(step.tally.size(), "line") + " from " +
                      account.sources(step.constraints, Detail::Bare) + ". " + ledger.outcome;
    return ledger;
}

} // namespace

Ledger ledgerOf(const Model& model, const Step& step) {
    const Account account(model, step);
    for (const auto tell : {tellCrowd, tellParity, tellChain, tellBalance}) {
        std::optional<Ledger> ledger = account.isTellable() ? tell(account, Detail::Full) : std::nullopt;
        if (!ledger)
            continue;
        for (const Detail detail : {Detail::Short, Detail::Bare, Detail::Least}) {
            if (std::ranges::count(ledger->sentence, ' ') >= mostWords)
                ledger->sentence = tell(account, detail).value_or(*ledger).sentence;
        }
        return std::move(*ledger);
    }
    return toldPlainly(account);
}

} // namespace proofwalk
