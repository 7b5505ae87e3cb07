#include "core/wording/tally/ledger.hpp"

#include "core/base/sorted.hpp"
#include "core/model/constrained.hpp"
#include "core/model/rules.hpp"
#include "core/wording/rule_names.hpp"

namespace proofwalk {

Ledger ledgerOf(const Model& model, const Step& step) {
    Ledger ledger{.sides = {{"Added up"}}, .outcome = "The lines add up to this.", .technique = "tally"};
    ledger.sentence = ledger.outcome;
    for (const std::vector<ConstraintId>& rule : byRule(model, step.constraints))
        ledger.sides[0].rows.push_back({ruleMention(model, rule), loopText(model, rule), std::nullopt, rule,
                                        constrainedBy(model, rule)});
    return ledger;
}

} // namespace proofwalk
