#include "core/explain/recheck/refuter.hpp"

#include "core/base/sorted.hpp"
#include "core/solve/effort.hpp"
#include "core/solve/linear/simplex.hpp"
#include "core/solve/sat/encoder.hpp"
#include "core/solve/terms/lowering.hpp"

namespace proofwalk {
namespace {

/// Narrows domains by some atoms until it goes out of scope.
class Supposing {
public:
    Supposing(Domains& domains, const Atoms& atoms) : domains_(domains) {
        for (const Atom& atom : atoms) {
            saved_.emplace_back(atom.var, domains[atom.var]);
            atom.applyTo(domains[atom.var]);
            impossible_ = impossible_ || domains[atom.var].empty();
        }
    }
    ~Supposing() {
        for (; !saved_.empty(); saved_.pop_back())
            domains_[saved_.back().first] = std::move(saved_.back().second);
    }
    Supposing(const Supposing&) = delete;
    Supposing& operator=(const Supposing&) = delete;

    bool impossible() const { return impossible_; }

private:
    Domains& domains_;
    std::vector<std::pair<VarId, Domain>> saved_;
    bool impossible_ = false;
};

Truths lowerAll(TermGraph& graph, const std::vector<const Expr*>& exprs) {
    Truths required;
    for (const Expr* expr : exprs)
        append(required, lower(graph, *expr));
    return required;
}

} // namespace

bool Refuter::counts(const std::vector<const Expr*>& exprs, const Atoms& extra) {
    const Supposing supposing(domains_, extra);
    if (supposing.impossible())
        return true;
    TermGraph graph(domains_, budget_);
    const Truths required = lowerAll(graph, exprs);
    // Counts are the arguments that SAT cannot find. The graph has already compared the bounds of every sum.
    return std::ranges::any_of(required, [&](const Truth& truth) {
        const Family* family = graph[truth.node].family();
        return truth == TermGraph::never ||
               (family != nullptr && family->refutedByCount != nullptr &&
                family->refutedByCount(graph, graph[truth.node], required, budget_));
    });
}

bool Refuter::sumClashes(const std::vector<const Expr*>& exprs, const Atoms& extra) {
    const Supposing supposing(domains_, extra);
    TermGraph graph(domains_, budget_);
    const Truths required = lowerAll(graph, exprs);
    std::uint64_t effort = effort::workToCheckSum;
    return refuteByAdding(graph, required, graph.ranges(), effort, budget_).has_value();
}

Answer Refuter::solve(const std::vector<const Expr*>& exprs, const Atoms& conclusions) {
    const Supposing supposing(domains_, conclusions.size() == 1 ? negatedAll(conclusions) : Atoms{});
    TermGraph graph(domains_, budget_);
    SatSolver solver(budget_);
    Encoder encoder(graph, solver);
    const Truths required = lowerAll(graph, exprs);
    for (const Truth& truth : required)
        encoder.require(trueLit, truth);
    Clause someFails;
    for (const Atom& atom : conclusions)
        someFails.push_back(-encoder.literalOf(graph.variableNode(atom.var), atom));
    if (!conclusions.empty())
        solver.add(someFails);
    if (const Answer answer = solver.solve({}, effort::conflictsBeforeCheckingSum); answer != Answer::Unknown)
        return answer;
    // A weighted sum of the constraints is a count too, but it speaks of one conclusion at a time.
    if (conclusions.size() <= 1 ? sumClashes(exprs, {})
                                : std::ranges::all_of(conclusions, [&](const Atom& atom) {
                                      return sumClashes(exprs, {atom.negated()});
                                  }))
        return Answer::Unsatisfiable;
    return solver.solve();
}

Answer Refuter::counterExample(const std::vector<const Expr*>& exprs, const Atoms& facts,
                               const Atoms& conclusions) {
    const Supposing supposing(domains_, facts);
    try {
        budget_.check();
        if (supposing.impossible() || (conclusions.empty() && counts(exprs, {})))
            return Answer::Unsatisfiable;
        Atoms open = conclusions;
        std::erase_if(open, [&](const Atom& atom) {
            // A count over windows sees no hole, so the two sides of a value are counted apart.
            return counts(exprs, {atom.negated()}) ||
                   (atom.relation == Relation::Equal &&
                    counts(exprs, {{atom.var, Relation::AtMost, atom.value - 1}}) &&
                    counts(exprs, {{atom.var, Relation::AtLeast, atom.value + 1}}));
        });
        return open.empty() && !conclusions.empty() ? Answer::Unsatisfiable : solve(exprs, open);
    } catch (const Interrupted&) {
        return Answer::Unknown;
    }
}

} // namespace proofwalk
