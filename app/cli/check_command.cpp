#include "app/cli/command.hpp"
#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/explain/check.hpp"
#include "core/explain/recheck/chapter_order.hpp"
#include "core/proof/proof_checker.hpp"
#include "core/wording/wording.hpp"

namespace proofwalk::cli {
namespace {

ExitStatus reportFault(const Arguments& arguments, const std::string& fault) {
    arguments.writeResult("Fault: " + printable(fault) + '\n');
    return ExitStatus::Fault;
}

/// A checker that only follows hints would refuse a proof with gaps, so they are not passed over in silence.
std::string validity(const std::vector<int>& gaps) {
    if (gaps.empty())
        return "Valid.";
    const bool one = gaps.size() == 1;
    return "Valid, but only because Proofwalk derived " + counted(gaps.size(), "step") +
           " again: the hints on " + (one ? "line " : "lines ") + listed(transformed(gaps, numberText)) +
           " are missing or fall short.";
}

ExitStatus checkSolverProof(const Arguments& arguments, const Input& input, const Budget& budget) {
    const SolverProof& proof = *input.proof;
    const CheckedProof checked = checkProof(proof, budget);
    if (checked.fault)
        return reportFault(arguments, describe(proof, *checked.fault));
    const ProofLine& conclusion = *proof.conclusion;
    std::string claim = "there is no solution";
    if (!conclusion.clause.empty())
        claim = "every solution has " + atomText({"", proof.flat->variables}, conclusion.clause[0]);
    else if (conclusion.trivial)
        claim = "a constant is within a bound";
    arguments.writeResult(validity(checked.derivedAgain) + " The proof shows that " + printable(claim) +
                          ".\n");
    return ExitStatus::Answered;
}

ExitStatus runCheck(const Arguments& arguments) {
    const Budget budget = arguments.budget();
    Input input;
    try {
        input = arguments.readFiles();
    } catch (const InputError& error) {
        if (error.kind() != InputError::Kind::Mismatch)
            throw;
        return reportFault(arguments, error.what());
    }
    if (input.proof)
        return checkSolverProof(arguments, input, budget);
    if (!input.explanation)
        throw UsageError("check needs a proof or an explanation, but " + arguments.files.front() +
                         " is only a model");
    const CheckResult result = checkExplanation(input.model, *input.explanation, budget);
    if (result.fault)
        return reportFault(arguments, *result.fault);
    if (const std::optional<std::string> fault = chapterOrderFault(input.model, *input.explanation))
        return reportFault(arguments, *fault);
    if (result.undecided > 0)
        throw Undecided("undecided: " + whyUndecided(budget) + " with " + counted(result.undecided, "claim") +
                        " neither confirmed nor refuted");
    // The check says nothing of saved words.
    addWords(input.model, *input.explanation, budget);
    arguments.writeResult("Valid. " + printable(summaryText(input.model, *input.explanation)) + '\n');
    return ExitStatus::Answered;
}

} // namespace

Command checkCommand() {
    return {"check",
            "Check a proof or an explanation against its model",
            "A model and its proof or explanation, or a saved explanation that holds its model",
            {instanceOption, deadlineOption, dataOption, timeLimitOption},
            runCheck};
}

} // namespace proofwalk::cli
