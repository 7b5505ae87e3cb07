#pragma once

#include "core/explain/explanation.hpp"

// A tally as people read it: like lines gathered into rows, on the two sides of an account.
namespace proofwalk {

struct LedgerRow {
    /// Where it comes from, such as "“cover” (line 10)" or "the declared domains".
    std::string source;
    /// Such as "at least 3 for each of 28 values of d".
    std::string says;
    /// What its lines come to. Nothing for a row that only links the others, as "one value each" does.
    std::optional<Wide> amount;
    /// The constraints behind it, sorted; may be empty.
    std::vector<ConstraintId> constraints;
    /// The variables that its lines count, sorted.
    std::vector<VarId> variables;
};

struct LedgerSide {
    /// Such as "Needed" or "Allowed".
    std::string heading;
    std::vector<LedgerRow> rows;
    /// Nothing where the side is no sum.
    std::optional<Wide> total;
};

struct Ledger {
    /// What is counted, such as "duty = Night"; may be empty.
    std::string counted;
    /// One or two.
    std::vector<LedgerSide> sides;
    /// Rows that belong to neither side. They have no amounts.
    std::vector<LedgerRow> links;
    /// The bottom line, as a short sentence: "84 are needed and 80 allowed: 4 short."
    std::string outcome;
    /// The whole argument with its numbers and lines, in at most about 50 words. It is the step's text.
    std::string sentence;
    /// Such as "supply and demand", "chain", "loop", "parity" or "clique".
    std::string technique;
};

/// The step has a tally that passed the re-check. `model` includes any assumed constraints.
Ledger ledgerOf(const Model& model, const Step& step);

} // namespace proofwalk
