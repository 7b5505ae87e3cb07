#pragma once

#include "core/solve/effort.hpp"
#include "core/solve/native/engine.hpp"
#include "core/solve/scopes.hpp"

#include <deque>
#include <memory>
#include <unordered_map>

namespace proofwalk {

enum class Strength : std::uint8_t {
    /// What the propagators find.
    Quick,
    /// All that is entailed, as far as a bounded search can show; of wide domains, their bounds.
    Full,
};

struct Narrowing {
    bool conflict = false;
    std::vector<std::pair<VarId, Domain>> changes;

    bool yields() const { return conflict || !changes.empty(); }
};

/// Answers "can these constraints hold within these domains?", and so every question of entailment: narrow
/// the domains by the facts and by the negated conclusion. Propagation and a short search come first; what
/// they leave goes to one incremental SAT solver, which holds each constraint behind a selector. Every call
/// may throw `Interrupted`.
class Oracle {
public:
    static constexpr std::int64_t noLimit = -1;

    /// The model must outlive the oracle.
    Oracle(const Model& model, Budget budget, std::uint64_t seed = 0);
    ~Oracle();
    Oracle(const Oracle&) = delete;
    Oracle& operator=(const Oracle&) = delete;

    const Model& model() const { return model_; }
    const Domains& declared() const { return declared_; }
    const Scopes& scopes() const { return scopes_; }
    const Budget& budget() const { return budget_; }
    /// Gives up all but this share of the time that is left.
    void shorten(double share) { budget_ = budget_.share(share); }
    std::uint64_t work() const;
    /// Counts effort spent outside the oracle.
    void addWork(std::uint64_t units) { ownWork_ += units; }

    /// A learned clause or an assumption, to be asked about like a constraint. Its id follows the model's.
    ConstraintId addExtra(Expr expr);
    bool isExtra(ConstraintId id) const { return id >= std::ssize(model_.constraints); }
    const Expr& exprOf(ConstraintId id) const;

    /// Only the domains of the constraints' own variables are read.
    Answer solve(ConstraintSpan constraints, const Domains& domains, std::int64_t conflictLimit = noLimit);
    /// After a satisfiable answer: a solution in the variables asked about, and declared values in the rest.
    const Assignment& witness() const { return witness_; }
    /// After an unsatisfiable answer: those of the constraints that it rests on.
    const ConstraintIds& core() const { return core_; }

    /// What the constraints together remove from the domains. The result is valid until the next call.
    const Narrowing& narrow(ConstraintSpan constraints, const Domains& domains, Strength strength);
    /// Whether propagation alone finds a conflict.
    bool refutesQuickly(ConstraintSpan constraints, const Domains& domains) {
        return !load(constraints, domains, false);
    }

    /// Whether the linear parts of the constraints, weighted and added up, clash. If so, `core()` names those
    /// used.
    bool refutesByAdding(ConstraintSpan constraints, const Domains& domains, std::uint64_t effort);

private:
    class SatSide;
    /// A question in full, and its result. The key is empty until that is complete.
    using Remembered = std::pair<std::vector<std::uint64_t>, Narrowing>;

    const Formula& formulaOf(ConstraintId id);
    bool load(ConstraintSpan constraints, const Domains& domains, bool cutWindows);

    /// Over the variables that the engine holds, each within `domainOf(node)`.
    Answer askSat(ConstraintSpan constraints, const std::function<Domain(NodeId)>& domainOf,
                  std::int64_t conflictLimit);
    /// Gives the search and SAT longer and longer turns, as each is hopeless on some questions that the other
    /// settles at once.
    Answer takeTurns(ConstraintSpan constraints, const std::function<Answer(int)>& search,
                     const std::function<Answer(std::int64_t)>& sat, std::int64_t conflictLimit) const;
    VarId varOf(NodeId node) const { return static_cast<VarId>(graph_[node].constant); }

    // In oracle_narrow.cpp.
    void collectChanges(const Domains& domains, Narrowing& result) const;
    bool propagationIsExact(ConstraintSpan constraints);
    bool removeUnsupported(ConstraintSpan constraints);
    Answer findSupport(ConstraintSpan constraints, NodeId variable, const Domain& among);
    bool tightenBound(ConstraintSpan constraints, NodeId variable, bool lower);

    const Model& model_;
    Budget budget_;
    std::uint64_t seed_;
    Domains declared_;
    Scopes scopes_;
    TermGraph graph_{declared_, budget_};
    Engine engine_{graph_, budget_};
    std::deque<Expr> extras_;
    std::vector<std::optional<Formula>> formulas_;
    std::unique_ptr<SatSide> sat_;
    Assignment witness_;
    ConstraintIds core_;
    /// For each variable in a full narrowing, the values that no solution has shown so far.
    Domains unsupported_;
    /// Cheap results share a table that stays in the processor's cache, and overwrite each other; costly ones
    /// are kept. The hash only finds the place.
    std::vector<Remembered> recent_;
    std::unordered_map<std::uint64_t, Remembered> costly_;
    std::size_t costlyWords_ = 0;
    std::vector<std::uint64_t> key_;
    /// When the full narrowing under way settles for what it has.
    std::uint64_t narrowingEnd_ = 0;
    std::uint64_t ownWork_ = 0;
};

/// An amount of an oracle's work, counted from now.
class Allowance {
public:
    /// The amount is in the work that takes about a millisecond.
    Allowance(const Oracle& oracle, double milliseconds)
        : oracle_(oracle), limit_(oracle.work() + static_cast<std::uint64_t>(std::min(milliseconds, 1e12) *
                                                                             workPerMillisecond)) {}

    static Allowance unlimited(const Oracle& oracle) { return {oracle, 1e12}; }

    std::uint64_t limit() const { return limit_; }
    bool spent() const { return oracle_.work() >= limit_; }
    double left() const {
        return spent() ? 0 : static_cast<double>(limit_ - oracle_.work()) / workPerMillisecond;
    }
    Allowance share(double fraction) const { return {oracle_, left() * fraction}; }

private:
    const Oracle& oracle_;
    std::uint64_t limit_;
};

} // namespace proofwalk
