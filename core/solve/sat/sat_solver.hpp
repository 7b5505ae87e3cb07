#pragma once

#include "core/base/budget.hpp"
#include "core/solve/answer.hpp"

#include <memory>
#include <span>
#include <vector>

namespace proofwalk {

/// A SAT variable from 1, negative for its negation.
using Lit = int;
using Clause = std::vector<Lit>;

inline constexpr Lit trueLit = 1;
inline constexpr Lit falseLit = -1;

/// What a solver was given and what it learned, in order. Each learned clause follows from those before it by
/// unit propagation.
struct ClauseLog {
    std::vector<Clause> given;
    std::vector<Clause> learned;
};

/// The only code that talks to CaDiCaL, which aborts the process on a call out of order. Clauses go in whole,
/// and the model or the failed assumptions are copied out at once, so no order of calls here can do that.
class SatSolver {
public:
    static constexpr std::int64_t noLimit = -1;

    /// The budget and the log must outlive the solver. With a log, every technique that would go unlogged is
    /// off.
    explicit SatSolver(const Budget& budget, std::uint64_t seed = 0, ClauseLog* log = nullptr);
    ~SatSolver();
    SatSolver(const SatSolver&) = delete;
    SatSolver& operator=(const SatSolver&) = delete;

    Lit newLit() { return ++variables_; }
    int variableCount() const { return variables_; }

    /// Both throw `Interrupted` when the budget is spent or the formula has grown beyond what fits in memory.
    void add(std::span<const Lit> clause);
    void add(std::initializer_list<Lit> clause) { add(std::span(clause.begin(), clause.size())); }

    /// `Unknown` means that the limit was reached; a spent budget throws `Interrupted`.
    Answer solve(std::span<const Lit> assumptions = {}, std::int64_t conflictLimit = noLimit);
    /// In the model of the last satisfiable call.
    bool isTrue(Lit lit) const;
    /// Whether the last unsatisfiable call needed this assumption.
    bool failed(Lit lit) const;

    /// A repeatable measure of the effort so far, in the units of `Oracle::work()`.
    std::uint64_t work() const { return work_; }

private:
    class Backend;

    const Budget& budget_;
    ClauseLog* log_;
    std::unique_ptr<Backend> backend_;
    int variables_ = trueLit;
    std::size_t clauses_ = 0;
    std::uint64_t work_ = 0;
    std::vector<bool> model_;
    std::vector<Lit> failed_;
};

} // namespace proofwalk
