#include "core/solve/sat/sat_solver.hpp"

#include "core/base/sorted.hpp"

#include <cadical.hpp>

#include <climits>
#include <mutex>
#include <tuple>
#include <utility>

namespace proofwalk {
namespace {

/// About 2 GiB in the solver.
constexpr std::size_t mostClauses = 16'000'000;

/// CaDiCaL's constructor writes to a static.
std::unique_ptr<CaDiCaL::Solver> makeSolver() {
    static std::mutex mutex;
    const std::scoped_lock lock(mutex);
    return std::make_unique<CaDiCaL::Solver>();
}

} // namespace

class SatSolver::Backend : public CaDiCaL::Terminator, public CaDiCaL::Learner {
public:
    Backend(const Budget& budget, std::uint64_t seed, ClauseLog* log) : budget_(budget), log_(log) {
        // Setting an option that this version lacks is harmless. Profiling costs system calls at each solve.
        solver->set("quiet", 1);
        for (const char* option : {"profile", "lucky", "walk", "factor"})
            solver->set(option, 0);
        if (log != nullptr) {
            for (const char* option : {"inprocessing", "otfs", "congruence", "sweep", "backbone", "fastelim"})
                solver->set(option, 0);
        }
        solver->set("seed", static_cast<int>(seed % 1'000'000'007));
        solver->connect_terminator(this);
        solver->connect_learner(this);
    }

    /// CaDiCaL is not safe against exceptions: after one from inside it, its destructor frees the wrong
    /// addresses. Losing its memory is the lesser harm.
    ~Backend() override {
        if (busy)
            std::ignore = solver.release();
    }

    bool terminate() override { return budget_.spent(); }

    bool learning(int /*size*/) override {
        ++conflicts;
        return log_ != nullptr;
    }

    void learn(int lit) override {
        if (lit != 0)
            pending_.push_back(lit);
        else
            log_->learned.push_back(std::exchange(pending_, {}));
    }

    std::unique_ptr<CaDiCaL::Solver> solver = makeSolver();
    std::uint64_t conflicts = 0;
    /// Set around the calls that allocate, so it stays set if one throws.
    bool busy = false;

private:
    const Budget& budget_;
    ClauseLog* log_;
    Clause pending_;
};

SatSolver::SatSolver(const Budget& budget, std::uint64_t seed, ClauseLog* log)
    : budget_(budget), log_(log), backend_(std::make_unique<Backend>(budget_, seed, log)) {
    backend_->solver->add(trueLit);
    backend_->solver->add(0);
}

SatSolver::~SatSolver() = default;

void SatSolver::add(std::span<const Lit> clause) {
    if (std::ranges::find(clause, trueLit) != clause.end())
        return;
    if (++clauses_ % 4096 == 0)
        budget_.check();
    if (clauses_ > mostClauses)
        budget_.exceed("16 million clauses");
    if (log_ != nullptr) {
        log_->given.emplace_back(clause.begin(), clause.end());
        std::erase(log_->given.back(), falseLit);
    }
    backend_->busy = true;
    for (const Lit lit : clause) {
        if (lit != falseLit)
            backend_->solver->add(lit);
    }
    backend_->solver->add(0);
    backend_->busy = false;
    work_ += 30;
}

Answer SatSolver::solve(std::span<const Lit> assumptions, std::int64_t conflictLimit) {
    budget_.check();
    CaDiCaL::Solver& solver = *backend_->solver;
    backend_->busy = true;
    if (solver.vars() < variables_)
        solver.reserve(variables_);
    for (const Lit lit : assumptions)
        solver.assume(lit);
    if (conflictLimit != noLimit)
        solver.limit("conflicts", static_cast<int>(std::min<std::int64_t>(conflictLimit, INT_MAX)));
    backend_->conflicts = 0;
    const int status = solver.solve();
    backend_->busy = false;
    const std::uint64_t size = variables_ + clauses_ / 16;
    work_ += 200 + size * (status == 10 ? 10 : 2) + backend_->conflicts * (1200 + size / 8);

    if (status == 10) {
        model_.resize(variables_ + 1);
        for (Lit lit = 1; lit <= variables_; ++lit)
            model_[lit] = solver.val(lit) > 0;
        return Answer::Satisfiable;
    }
    if (status == 20) {
        failed_.clear();
        for (const Lit lit : assumptions) {
            if (solver.failed(lit))
                failed_.push_back(lit);
        }
        sortUnique(failed_);
        return Answer::Unsatisfiable;
    }
    budget_.check();
    return Answer::Unknown;
}

bool SatSolver::isTrue(Lit lit) const {
    const auto index = static_cast<std::size_t>(lit < 0 ? -lit : lit);
    return (index < model_.size() && model_[index]) == (lit > 0);
}

bool SatSolver::failed(Lit lit) const {
    return containsSorted(failed_, lit);
}

} // namespace proofwalk
