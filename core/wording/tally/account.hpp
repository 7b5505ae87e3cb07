#pragma once

#include "core/base/phrases.hpp"
#include "core/model/term_sum.hpp"
#include "core/wording/tally/ledger.hpp"

// The numbers of a tally, and the phrases that all ways of telling it share. Each way speaks only if those
// numbers bear it out.
namespace proofwalk::wording {

/// A line of a tally, as the sum that it keeps at most 0.
struct Entry {
    const TallyLine* line = nullptr;
    TermSum excess;
    /// Positive. An equation that is subtracted has its excess turned round.
    Wide times = 1;

    /// What it needs if positive, and what it allows if negative.
    Wide amount() const { return excess.constant * times; }
};

using Entries = std::vector<const Entry*>;

/// How much a sentence spells out. The fullest that is short enough is given.
enum class Detail : std::uint8_t { Full, Short, Bare, Least };

class Account {
public:
    Account(const Model& model, const Step& step);

    const Model& model() const { return model_; }
    const Step& step() const { return step_; }
    /// Empty if the only line is no comparison.
    const std::vector<Entry>& entries() const { return entries_; }
    const TermSum& total() const { return total_; }
    /// By the facts, and by supposing that the one conclusion fails.
    const Domain& domain(VarId var) const;
    /// Nothing for a contradiction, or for several conclusions.
    const std::optional<Atom>& supposed() const { return supposed_; }
    /// Whether the numbers can show the step: it has at most one conclusion, which can fail.
    bool isTellable() const { return tellable_; }
    /// The least that each part of a sum comes to within those domains.
    std::vector<LeastPart> leastParts(const TermSum& sum) const;

    /// Like entries together, in the order of their first.
    std::vector<Entries> grouped(const Entries& entries) const;
    /// Where they come from: "lines 4 and 5", "“cover” (line 10)", "the declared domains".
    std::string sources(const std::vector<ConstraintId>& constraints, Detail detail) const;
    std::string sources(const Entries& entries, Detail detail) const;
    /// The same, but at full detail with any short source text, for lines whose part no number shows.
    std::string quotedSources(const Entries& entries, Detail detail) const;
    /// "slot[20] to slot[31]", or a list, which leaves out auxiliary variables and counts what it cannot
    /// name.
    std::string names(std::vector<VarId> vars, Detail detail) const;
    /// "has[·,Maths,·]" if they are cells of one array; else empty.
    std::string pattern(const std::vector<VarId>& vars) const;
    LedgerRow row(const Entries& entries, std::string says, std::optional<Wide> amount) const;
    /// The argument, inside "Suppose not" and "So" if the step has a conclusion.
    std::string framed(const std::string& argument) const;

private:
    const Model& model_;
    const Step& step_;
    std::vector<Entry> entries_;
    TermSum total_;
    std::map<VarId, Domain> narrowed_;
    std::optional<Atom> supposed_;
    bool tellable_ = true;
};

std::vector<ConstraintId> constraintsOf(const Entries& entries);
std::vector<VarId> variablesOf(const TermSum& sum);
/// Whether the parameter can be what a line needs, or else allows. One that limits the other way is equal to
/// that only by chance.
bool limitsThatWay(const Parameter& parameter, bool needs);
/// The number, by its parameter if that is so of the bound of each constraint.
std::string limitText(const Model& model, const std::vector<ConstraintId>& constraints, Wide number,
                      bool needs);
/// "4 + 2 + 7 = 13", or just the total if they are one or too many.
std::string addedText(const std::vector<Wide>& amounts, std::size_t most);
/// With a capital, if it begins with a word of ours.
std::string opening(std::string clause);

std::optional<Ledger> tellCrowd(const Account& account, Detail detail);
std::optional<Ledger> tellParity(const Account& account, Detail detail);
std::optional<Ledger> tellChain(const Account& account, Detail detail);
std::optional<Ledger> tellBalance(const Account& account, Detail detail);

} // namespace proofwalk::wording
