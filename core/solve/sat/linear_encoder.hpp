#pragma once

#include "core/solve/sat/integers.hpp"

namespace proofwalk {

/// constant + Σ weight · integer, compared with 0.
struct IntSum {
    std::vector<std::pair<Wide, IntId>> terms;
    Wide constant = 0;

    IntSum negated() const;
};

/// Linear comparisons under a condition. A small one becomes a decision diagram over bound literals, on which
/// unit propagation keeps bounds consistent; a large one goes through adders, which stay polynomial.
class LinearEncoder {
public:
    LinearEncoder(SatSolver& solver, Gates& gates, Integers& integers)
        : solver_(solver), gates_(gates), integers_(integers) {}

    void implyAtMost(Lit condition, IntSum sum);
    void implyEqual(Lit condition, IntSum sum);
    void implyNotEqual(Lit condition, IntSum sum);
    /// A literal that implies first + gap ≤ second.
    Lit precedes(IntId first, Wide gap, IntId second);

private:
    /// Folds fixed terms into the constant, and puts the term with most values last.
    void prepare(IntSum& sum) const;
    bool suitsDiagram(const IntSum& sum) const;
    void addDiagram(Lit condition, const IntSum& sum);
    /// weight · integer ≥ bound.
    Lit termAtLeast(const std::pair<Wide, IntId>& term, Wide bound);
    /// The last of one or two terms has the value that makes the sum 0 while the first is `first`.
    Lit lastCancels(const IntSum& sum, Value first);
    /// The terms without the constant.
    const Binary& adderOf(const IntSum& sum);

    SatSolver& solver_;
    Gates& gates_;
    Integers& integers_;
    std::map<std::vector<std::pair<Wide, IntId>>, Binary> adders_;
};

} // namespace proofwalk
