#include "core/explain/proof_methods.hpp"

#include "core/explain/plain_atoms.hpp"
#include "core/model/sorted.hpp"
#include "core/proof/prover.hpp"

namespace proofwalk {
namespace {

std::vector<Step> stepsOf(const Proof& proof, const Domains& declared, const Scopes& scopes) {
    const auto atomsOf = [&](const Atoms& clause) {
        if (clause.size() <= 1)
            return clause;
        const VarId var = clause[0].var;
        return atomsBetween(var, declared[var], allowedBy(clause, declared[var]), true, mostHoles);
    };
    std::vector<Step> steps;
    for (const ProofStep& part : proof.steps) {
        if (!part.merged) {
            steps.push_back({part.constraints});
            for (const StepIndex premise : part.premises)
                append(steps.back().facts, atomsOf(proof.steps[premise].clause));
        }
        append(steps.back().derives, atomsOf(part.clause));
    }
    for (Step& step : steps) {
        step.facts = plainAtoms(std::move(step.facts), declared, scopes);
        step.derives = plainAtoms(std::move(step.derives), declared, scopes);
    }
    return steps;
}

} // namespace

Explanation explainByProof(const Model& model, const Pipeline& pipeline, std::uint64_t seed,
                           const Budget& budget) {
    Explanation result;
    const Stopwatch proving;
    // Each part leaves time for those after it.
    Oracle oracle(model, budget.share(0.9), seed);
    std::variant<Proof, Assignment> outcome = prove(oracle, seed);
    if (auto* solution = std::get_if<Assignment>(&outcome)) {
        result.status = Status::Satisfiable;
        result.solution = std::move(*solution);
        return result;
    }
    Proof proof = std::get<Proof>(std::move(outcome));
    result.stages.push_back({"proof", proof.length(), proving.seconds()});
    oracle.shorten(0.7);

    const auto stage = [&](const char* name, const auto& transform) {
        const Stopwatch watch;
        proof = transform(std::move(proof));
        result.stages.push_back({name, proof.length(), watch.seconds()});
    };
    const auto minimise = [&](Proof input, std::optional<Reach> reach) {
        return reach ? minimiseReasons(std::move(input), *reach, oracle, result.cutShort)
                     : trim(std::move(input));
    };
    budget.report("simplifying the proof");
    stage("no-auxiliaries", [&](Proof input) { return removeAuxiliaries(std::move(input), budget); });
    stage("user-constraints", nameUserConstraints);
    stage("minimised-1", [&](Proof input) { return minimise(std::move(input), pipeline.firstPhase); });
    stage("domain-reductions",
          [&](Proof input) { return keepDomainReductions(std::move(input), oracle.declared(), budget); });
    stage("minimised-2", [&](Proof input) { return minimise(std::move(input), pipeline.secondPhase); });
    stage("merged", [&](Proof input) { return mergeEqualReasons(std::move(input), budget); });

    result.status = Status::Unsatisfiable;
    result.proofSource = "built-in";
    result.steps = stepsOf(proof, oracle.declared(), oracle.scopes());
    return result;
}

} // namespace proofwalk
