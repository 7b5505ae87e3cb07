#include "core/proof/stages.hpp"

#include "core/base/sorted.hpp"
#include "core/proof/antecedents.hpp"
#include "core/proof/root_propagation.hpp"
#include "core/solve/sat/encoder.hpp"
#include "core/solve/terms/lowering.hpp"

namespace proofwalk {
namespace {

/// Continues a proof that holds the root propagations.
///
/// A wide variable is encoded only within the bounds that those have reached, which can shrink the formula a
/// thousandfold. Every step that touches such a variable then cites those bounds. The other root facts go in
/// as unit clauses, and are cited only where they are used.
class SatProver {
public:
    SatProver(Oracle& oracle, Proof& proof, std::uint64_t seed)
        : oracle_(oracle), model_(oracle.model()), steps_(proof.steps), domains_(oracle.declared()),
          builtIn_(domains_.size()), graph_(domains_, oracle.budget()),
          solver_(oracle.budget(), seed, &log_) {}

    /// Completes the proof, or returns a solution.
    std::optional<Assignment> run() {
        encode();
        oracle_.budget().report("searching for a proof");
        Answer answer = solver_.solve({}, effort::conflictsBeforeSimplex);
        if (answer == Answer::Unknown && refuteByAdding())
            return std::nullopt;
        if (answer == Answer::Unknown)
            answer = solver_.solve();
        if (answer == Answer::Satisfiable)
            return transformed(firstIndices(domains_.size()),
                               [&](VarId var) { return encoder_.valueOf(graph_.variableNode(var)); });
        if (const auto lemmas =
                recoverAntecedents(std::move(log_), solver_.variableCount(), oracle_.budget()))
            translate(*lemmas);
        else // Still true, only coarse: a solver that logs less than it uses must not stop us.
            steps_.push_back({{}, false, firstIndices(model_.constraints.size())});
        return std::nullopt;
    }

private:
    bool refuteByAdding() {
        Domains known = oracle_.declared();
        for (const ProofStep& step : steps_)
            applyAll(step.clause, known);
        if (!oracle_.refutesByAdding(firstIndices(model_.constraints.size()), known, effort::workForSimplex))
            return false;
        ProofStep clash{{}, false, oracle_.core()};
        const std::vector<VarId> scope = oracle_.scopes().of(clash.constraints);
        for (StepIndex index = 0; index < std::ssize(steps_); ++index) {
            if (containsSorted(scope, steps_[index].clause[0].var))
                clash.premises.push_back(index);
        }
        steps_.push_back(std::move(clash));
        return true;
    }

    void encode() {
        constexpr std::uint64_t mostToEncodeWhole = 64;
        std::vector<StepIndex> units;
        for (auto index = static_cast<StepIndex>(steps_.size()); index-- > 0;) {
            const Atom& atom = steps_[index].clause[0];
            if (oracle_.declared()[atom.var].size() <= mostToEncodeWhole ||
                atom.relation == Relation::NotEqual)
                units.push_back(index);
            else if (atom.applyTo(domains_[atom.var]))
                builtIn_[atom.var].push_back(index);
        }
        for (; !units.empty(); units.pop_back()) {
            const Atom& atom = steps_[units.back()].clause[0];
            ProofStep source{{}, false, {}, builtIn_[atom.var]};
            source.premises.push_back(units.back());
            addUnit(encoder_.literalOf(graph_.variableNode(atom.var), atom), std::move(source));
        }
        for (ConstraintId id = 0; id < std::ssize(model_.constraints); ++id) {
            ProofStep source{{}, false, {id}};
            for (const VarId var : oracle_.scopes().of(id))
                append(source.premises, builtIn_[var]);
            const Lit selector = solver_.newLit();
            addUnit(selector, std::move(source));
            for (const Truth& truth : lower(graph_, model_.constraints[id].expr))
                encoder_.require(selector, truth);
        }
    }

    /// All other clauses only define literals, and need no reason.
    void addUnit(Lit lit, ProofStep source) {
        if (lit == trueLit)
            return;
        sources_.emplace(static_cast<int>(log_.given.size()), std::move(source));
        solver_.add({lit});
    }

    std::unordered_map<Lit, Atom> atomsOfLiterals() const {
        std::unordered_map<Lit, Atom> atoms;
        for (VarId var = 0; var < std::ssize(domains_); ++var) {
            const std::optional<NodeId> node = graph_.findVariable(var);
            if (!node || model_.variables[var].auxiliary)
                continue;
            for (const auto& [lit, atom] : encoder_.meanings(*node)) {
                atoms.try_emplace(lit, atom);
                atoms.try_emplace(-lit, atom.negated());
            }
        }
        return atoms;
    }

    void citeBounds(const ProofStep& speaker, ProofStep& step) const {
        for (const Atom& atom : speaker.clause)
            append(step.premises, builtIn_[atom.var]);
    }

    void translate(const std::vector<Lemma>& lemmas) {
        const std::unordered_map<Lit, Atom> atoms = atomsOfLiterals();
        const auto first = static_cast<StepIndex>(steps_.size());
        for (const Lemma& lemma : lemmas) {
            oracle_.budget().check();
            ProofStep step;
            for (const Lit lit : lemma.clause) {
                if (const auto atom = atoms.find(lit); atom != atoms.end())
                    step.clause.push_back(atom->second);
                else
                    step.auxiliary = true;
            }
            citeBounds(step, step);
            for (const int given : lemma.given) {
                if (const auto source = sources_.find(given); source != sources_.end()) {
                    append(step.constraints, source->second.constraints);
                    append(step.premises, source->second.premises);
                }
            }
            for (const int earlier : lemma.lemmas) {
                step.premises.push_back(first + earlier);
                citeBounds(steps_[first + earlier], step);
            }
            sortUnique(step.premises);
            step.premises.shrink_to_fit();
            steps_.push_back(std::move(step));
        }
    }

    Oracle& oracle_;
    const Model& model_;
    std::vector<ProofStep>& steps_;
    Domains domains_;
    /// For each variable, the root steps that `domains_` takes for granted.
    std::vector<std::vector<StepIndex>> builtIn_;
    TermGraph graph_;
    ClauseLog log_;
    SatSolver solver_;
    Encoder encoder_{graph_, solver_};
    /// The reasons behind some of the given clauses.
    std::unordered_map<int, ProofStep> sources_;
};

} // namespace

std::variant<Proof, Assignment> prove(Oracle& oracle, std::uint64_t seed) {
    oracle.budget().report("propagating");
    RootPropagation root(oracle, firstIndices(oracle.model().constraints.size()), Strength::Quick);
    Proof proof{root.steps(), {}};
    for (const ConstraintId id : firstIndices(oracle.model().constraints.size()))
        proof.owners.push_back({id});
    if (!root.refuted()) {
        if (std::optional<Assignment> solution = SatProver(oracle, proof, seed).run())
            return std::move(*solution);
    }
    root.addPremises(proof);
    return proof;
}

} // namespace proofwalk
