#include "core/solve/oracle.hpp"

#include "core/base/sorted.hpp"
#include "core/solve/linear/simplex.hpp"
#include "core/solve/sat/encoder.hpp"
#include "core/solve/terms/lowering.hpp"

#include <algorithm>
#include <limits>

namespace proofwalk {

class Oracle::SatSide {
public:
    SatSide(const TermGraph& graph, const Budget& budget, std::uint64_t seed)
        : solver(budget, seed), encoder(graph, solver) {}

    SatSolver solver;
    Encoder encoder;
    std::unordered_map<ConstraintId, Lit> selectors;
};

Oracle::Oracle(const Model& model, Budget budget, std::uint64_t seed)
    : model_(model), budget_(std::move(budget)), seed_(seed), declared_(model.declaredDomains()),
      scopes_(model), formulas_(model.constraints.size()), witness_(transformed(declared_, &Domain::min)),
      unsupported_(declared_.size()) {}

Oracle::~Oracle() = default;

std::uint64_t Oracle::work() const {
    return ownWork_ + engine_.work() + (sat_ ? sat_->solver.work() : 0);
}

ConstraintId Oracle::addExtra(Expr expr) {
    scopes_.addExtra(expr);
    extras_.push_back(std::move(expr));
    formulas_.emplace_back();
    return static_cast<ConstraintId>(formulas_.size()) - 1;
}

const Expr& Oracle::exprOf(ConstraintId id) const {
    return isExtra(id) ? extras_[id - model_.constraints.size()] : model_.constraints[id].expr;
}

const Formula& Oracle::formulaOf(ConstraintId id) {
    std::optional<Formula>& formula = formulas_[id];
    if (!formula) {
        Truths required = lower(graph_, exprOf(id));
        std::vector<NodeId> nodes = graph_.nodesUnder(required);
        formula = {std::move(required), std::move(nodes)};
    }
    return *formula;
}

bool Oracle::load(ConstraintSpan constraints, const Domains& domains, bool cutWindows) {
    for (const ConstraintId id : constraints) {
        if (!formulas_[id])
            formulaOf(id);
    }
    engine_.begin(cutWindows);
    for (const ConstraintId id : constraints)
        engine_.add(*formulas_[id], domains);
    return engine_.propagate();
}

Answer Oracle::takeTurns(ConstraintSpan constraints, const std::function<Answer(int)>& search,
                         const std::function<Answer(std::int64_t)>& sat, std::int64_t conflictLimit) const {
    const bool encoded = sat_ && std::ranges::all_of(constraints, [&](ConstraintId id) {
                             return sat_->selectors.contains(id);
                         });
    Answer answer = search(encoded ? effort::deadEndsOnceEncoded : effort::deadEndsBeforeEncoding);
    std::int64_t left = conflictLimit == noLimit ? std::numeric_limits<std::int64_t>::max() : conflictLimit;
    for (int turn = effort::conflictsInFirstTurn; answer == Answer::Unknown && left > 0;
         turn = std::min(effort::turnGrowth * turn, 1 << 24)) {
        const std::int64_t conflicts = std::min<std::int64_t>(turn, left);
        left -= conflicts;
        answer = sat(conflicts);
        if (answer == Answer::Unknown && conflicts == turn &&
            constraints.size() <= effort::constraintsForLongSearch)
            answer = search(effort::deadEndsPerConflict * turn);
    }
    return answer;
}

Answer Oracle::askSat(ConstraintSpan constraints, const std::function<Domain(NodeId)>& domainOf,
                      std::int64_t conflictLimit) {
    if (!sat_)
        sat_ = std::make_unique<SatSide>(graph_, budget_, seed_);
    std::vector<Lit> assumptions;
    for (const NodeId variable : engine_.variables())
        sat_->encoder.restrict(variable, domainOf(variable), assumptions);
    for (const ConstraintId id : constraints) {
        Lit& selector = sat_->selectors[id];
        if (selector == 0) {
            selector = sat_->solver.newLit();
            for (const Truth& truth : formulas_[id]->required)
                sat_->encoder.require(selector, truth);
        }
        assumptions.push_back(selector);
    }
    const Answer answer = sat_->solver.solve(assumptions, conflictLimit);
    if (answer == Answer::Satisfiable) {
        for (const NodeId variable : engine_.variables())
            witness_[varOf(variable)] = sat_->encoder.valueOf(variable);
    }
    return answer;
}

bool Oracle::refutesByAdding(ConstraintSpan constraints, const Domains& domains, std::uint64_t effort) {
    Truths required;
    for (const ConstraintId id : constraints)
        append(required, formulaOf(id).required);
    sortUnique(required);
    Domains bounds = graph_.ranges();
    for (const VarId var : scopes_.of(constraints)) {
        if (const std::optional<NodeId> node = graph_.findVariable(var))
            bounds[*node] = domains[var];
    }
    ownWork_ += effort + bounds.size();
    std::optional<Truths> sources = refuteByAdding(graph_, required, bounds, effort, budget_);
    ownWork_ -= effort;
    if (!sources)
        return false;
    core_.clear();
    for (const ConstraintId id : constraints) {
        if (std::erase_if(*sources,
                          [&](Truth truth) { return containsSorted(formulas_[id]->required, truth); }) > 0)
            core_.push_back(id);
    }
    return true;
}

Answer Oracle::solve(ConstraintSpan constraints, const Domains& domains, std::int64_t conflictLimit) {
    core_.assign(constraints.begin(), constraints.end());
    // Starting from the last solution keeps as much of it as can stay.
    for (const ConstraintId id : constraints) {
        for (const VarId var : scopes_.of(id)) {
            if (domains[var].empty())
                return Answer::Unsatisfiable;
            if (!domains[var].contains(witness_[var]))
                witness_[var] = domains[var].min();
        }
    }
    if (!load(constraints, domains, false))
        return Answer::Unsatisfiable;
    const auto lastValue = [this](VarId var, const Domain& domain) {
        return domain.contains(witness_[var]) ? witness_[var] : domain.min();
    };
    // If the first turn of SAT fails, the simplex looks once for a Farkas certificate: resolution is poor at
    // sums.
    int turn = 0;
    const auto bySat = [&](std::int64_t conflicts) {
        const std::int64_t worth = conflictLimit == noLimit
                                       ? effort::conflictsWorthOfSimplex
                                       : std::min(conflictLimit, effort::conflictsWorthOfSimplex);
        if (++turn == 2 && refutesByAdding(constraints, domains, worth * effort::simplexWorkPerConflict))
            return Answer::Unsatisfiable;
        const Answer answer = askSat(
            constraints, [&](NodeId variable) { return domains[varOf(variable)]; }, conflicts);
        if (answer == Answer::Unsatisfiable)
            std::erase_if(core_, [&](ConstraintId id) { return !sat_->solver.failed(sat_->selectors[id]); });
        return answer;
    };
    return takeTurns(
        constraints, [&](int deadEnds) { return engine_.search(deadEnds, lastValue, witness_); }, bySat,
        conflictLimit);
}

} // namespace proofwalk
