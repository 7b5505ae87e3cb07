#pragma once

#include "core/base/value.hpp"
#include "core/solve/sat/sat_solver.hpp"

#include <unordered_map>

namespace proofwalk {

/// constant + Σ weight · literal.
struct WeightedSum {
    Wide constant = 0;
    std::vector<std::pair<Wide, Lit>> terms;

    void add(const WeightedSum& other, Wide factor);
};

/// offset + Σ 2^k · bits[k].
struct Binary {
    Wide offset = 0;
    std::vector<Lit> bits;
};

/// Boolean circuits. Each result is equivalent to its gate, constants fold away, and equal gates are shared.
class Gates {
public:
    explicit Gates(SatSolver& solver) : solver_(solver) {}

    Lit both(Lit left, Lit right);
    Lit either(Lit left, Lit right) { return -both(-left, -right); }
    Lit differ(Lit left, Lit right);

    /// Adds the terms column by column with full adders.
    Binary toBinary(const WeightedSum& sum);
    Lit atLeast(const Binary& number, Wide bound);
    void implyEquals(Lit condition, const Binary& number, Wide value);
    WeightedSum multiply(const WeightedSum& left, const WeightedSum& right);
    void implyAtMostOne(Lit condition, const std::vector<Lit>& lits);

private:
    /// The sum and the carry.
    std::pair<Lit, Lit> fullAdder(Lit a, Lit b, Lit c);

    SatSolver& solver_;
    std::unordered_map<std::uint64_t, Lit> conjunctions_;
};

} // namespace proofwalk
