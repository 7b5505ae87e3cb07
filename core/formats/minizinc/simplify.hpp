#pragma once

#include "core/base/budget.hpp"
#include "core/formats/flatzinc/phrasing.hpp"

namespace proofwalk::minizinc {

using flatzinc::Exprs;

/// Undoes what flattening does to the look of an expression. All of it keeps the meaning within the domains.
class Simplifier {
public:
    /// The variables must outlive it.
    explicit Simplifier(const std::vector<Variable>& variables)
        : variables_(variables), scratch_(variables.size()) {}

    /// Folds constants, merges nested sums, and drops the choices that the compiler adds to keep a term
    /// defined.
    Expr tidied(const Expr& expr) const;
    /// Whether it can be shown cheaply to hold everywhere.
    bool alwaysHolds(const Expr& truth) const;
    /// That the term is defined and lies in the domain; the constant true if that can be shown.
    Expr staysIn(const Expr& term, const Domain& domain) const;

private:
    Expr folded(Expr expr) const;
    Expr foldedComparison(Expr expr) const;
    Expr foldedElement(Expr expr) const;
    bool isTruth(const Expr& expr) const;
    bool isSafeDivisor(const Expr& truth) const;

    const std::vector<Variable>& variables_;
    mutable Assignment scratch_;
};

/// The parts of a conjunction, or else the expression alone.
Exprs conjunctsOf(Expr truth);

} // namespace proofwalk::minizinc
