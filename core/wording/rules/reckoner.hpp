#pragma once

#include "core/wording/rules/rules.hpp"

namespace proofwalk::wording {

/// That a condition holds, or fails, whatever values its variables take.
struct Verdict {
    bool holds = false;
    /// A clause with the numbers that show it.
    std::string why;
};

/// Reasons on an expression from the inside out, as a reader would. It may miss a verdict and overestimate a
/// range, but never the reverse. It remembers expressions by their address, so they must outlive it.
class Reckoner {
public:
    /// `supposed` takes the place of the scene's domain for those variables.
    explicit Reckoner(const Scene& scene, std::map<VarId, Domain> supposed = {})
        : scene_(scene), supposed_(std::move(supposed)) {}

    const Model& model() const { return scene_.model(); }
    /// Holds every value that the term can take; empty if it is never defined.
    const Domain& range(const Expr& term);
    const std::optional<Verdict>& verdict(const Expr& condition);
    bool surely(const Expr& condition, bool holds);

    /// Whether a reader would have to try many combinations to find the gaps in its range.
    bool hidesGaps(const Expr& term);
    /// Called when a reason rests on a search that the clause does not show.
    void noteSearch() { searched_ = true; }
    bool hasSearched() const { return searched_; }

    /// How a sentence refers to the term, such as "the product a·b".
    std::string name(const Expr& term) const;
    /// A value of the term, by its label if it has one.
    std::string value(const Expr& term, Value number) const;
    /// "a is 3" or "a·b can only be 2, 4 or 6".
    std::string rangeText(const Expr& term);
    /// "a is at least 3", or "at most".
    std::string boundText(const Expr& term, bool lower);

private:
    Domain computeRange(const Expr& term);
    bool alwaysDefined(const Expr& term);
    std::optional<Verdict> computeVerdict(const Expr& condition);
    std::optional<Verdict> comparison(const Expr& condition);
    std::optional<Verdict> connective(const Expr& condition);
    std::optional<Verdict> membership(const Expr& condition);
    std::optional<Verdict> parity(const Expr& condition);

    const Scene& scene_;
    std::map<VarId, Domain> supposed_;
    std::map<const Expr*, Domain> ranges_;
    std::map<const Expr*, std::optional<Verdict>> verdicts_;
    bool searched_ = false;
};

} // namespace proofwalk::wording
