#include "core/explain/methods.hpp"

#include "core/base/sorted.hpp"
#include "core/proof/proof_checker.hpp"
#include "core/proof/proof_record.hpp"
#include "core/proof/stages.hpp"
#include "core/solve/scopes.hpp"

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

/// The supplied proof, mended if need be. Nothing if it is beyond that.
std::optional<Proof> adopt(const std::shared_ptr<const SolverProof>& supplied, Explanation& result,
                           ProofRecord& record, const Budget& budget) {
    CheckedProof checked = checkProof(*supplied, budget);
    // No step may derive a bound on a variable that the user never named.
    if (checked.proof && checked.proof->steps.back().auxiliary) {
        result.warnings.push_back(supplied->file +
                                  ": it bounds an auxiliary variable; the built-in prover was used instead");
        return std::nullopt;
    }
    if (checked.fault)
        result.warnings.push_back(
            describe(*supplied, *checked.fault) +
            (checked.proof ? "; the proof was mended" : "; the built-in prover was used instead"));
    if (checked.proof) {
        result.proofSource = checked.fault ? "mended" : "supplied";
        record.supplied = supplied;
        record.linesBehind = std::move(checked.linesBehind);
    }
    return std::move(checked.proof);
}

} // namespace

Explanation explainByProof(const Model& model, const Pipeline& pipeline, const ExplainOptions& options,
                           const Budget& budget) {
    Explanation result;
    ProofRecord record;
    Stopwatch watch;
    // Each part leaves time for those after it.
    Oracle oracle(model, budget.share(0.9), options.seed);
    std::optional<Proof> supplied =
        options.proof ? adopt(options.proof, result, record, oracle.budget()) : std::nullopt;
    std::variant<Proof, Assignment> outcome = supplied ? std::move(*supplied) : prove(oracle, options.seed);
    if (!supplied)
        result.proofSource = "built-in";
    if (auto* solution = std::get_if<Assignment>(&outcome)) {
        result.status = Status::Satisfiable;
        result.solution = std::move(*solution);
        return result;
    }
    oracle.shorten(0.7);

    Proof proof = std::get<Proof>(std::move(outcome));
    const auto stage = [&](const char* name, const auto& transform) {
        proof = transform(std::move(proof));
        result.stages.push_back({name, proof.length(), watch.seconds()});
        if (options.keepProofRecord)
            record.stages.push_back(proof);
        watch = {};
    };
    stage("proof", [](Proof input) {
        for (StepIndex index = 0; index < std::ssize(input.steps); ++index)
            input.steps[index].origin = index;
        return input;
    });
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

    result.goal = proof.steps.back().clause;
    result.status = result.goal.empty() ? Status::Unsatisfiable : Status::Proved;
    result.steps = stepsOf(proof, oracle.declared(), oracle.scopes());
    // A bound that is already known needs no step of its own.
    if (!result.goal.empty() &&
        (result.steps.back().constraints.empty() || result.steps.back().derives.empty()))
        result.steps.pop_back();
    result.stages.back().steps = result.steps.size();
    if (options.keepProofRecord)
        result.proofRecord = std::make_shared<const ProofRecord>(std::move(record));
    return result;
}

} // namespace proofwalk
