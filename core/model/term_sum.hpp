#pragma once

#include "core/model/model.hpp"
#include "core/model/reason.hpp"

// How the lines of a tally add up: whatever is no sum is one term, and cancels against the same spelling.
// The arithmetic is exact, and throws `std::overflow_error` rather than lose a digit.
namespace proofwalk {

struct SpellingOrder {
    bool operator()(const Expr& one, const Expr& other) const;
};

struct TermSum {
    /// No factor is 0.
    std::map<Expr, Wide, SpellingOrder> factors;
    Wide constant = 0;

    void add(const Expr& term, Wide factor);
    void add(const TermSum& other, Wide factor);
    /// The greatest common divisor of the factors; 0 if there are none.
    Wide divisor() const;
};

/// The sum that is at most 0 where the comparison holds, or exactly 0 if it is an equation. Nothing for any
/// other expression, `!=` too.
std::optional<TermSum> excessOf(const Expr& comparison);

/// The least that some terms of a sum come to.
struct LeastPart {
    std::vector<VarId> variables;
    Wide amount = 0;
};

/// Bounds sums from below. The terms of one variable are taken together, value by value where it has few.
class SumBounder {
public:
    explicit SumBounder(const Model& model) : model_(model), values_(model.variables.size()) {}

    /// Without the constant. Values that leave a term undefined are passed over. No domain may be empty.
    std::vector<LeastPart> parts(const TermSum& sum, const DomainOf& domainOf);
    Wide least(const TermSum& sum, const DomainOf& domainOf);

private:
    using Terms = std::vector<std::pair<const Expr*, Wide>>;

    std::optional<Wide> leastByValues(VarId var, const Domain& domain, const Terms& terms);
    Wide leastByRange(const Expr& term, Wide factor, const DomainOf& domainOf) const;

    const Model& model_;
    Assignment values_;
};

} // namespace proofwalk
