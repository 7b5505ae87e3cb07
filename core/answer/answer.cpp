#include "core/answer/answer.hpp"

#include "core/base/phrases.hpp"
#include "core/explain/check.hpp"
#include "core/explain/questions/optimum.hpp"
#include "core/external/pumpkin.hpp"
#include "core/formats/minizinc/second_opinion.hpp"
#include "core/wording/solutions.hpp"
#include "core/wording/wording.hpp"

#include <algorithm>

namespace proofwalk {
namespace {

/// So that the steps are numbered as they are read. Those of a proof method stay in the proof's order.
void putInChapterOrder(Explanation& explanation) {
    std::vector<Step> steps;
    for (Chapter& chapter : explanation.chapters) {
        for (std::size_t& position : chapter.steps) {
            steps.push_back(std::move(explanation.steps[position]));
            position = steps.size() - 1;
        }
    }
    explanation.steps = std::move(steps);
}

/// Saved sentences are made anew too, since the check says nothing about them.
Reply worded(Reply reply, const Query& query, const Budget& budget) {
    addWords(reply.model, reply.explanation, budget);
    if (!reply.saved && reply.explanation.stages.empty())
        putInChapterOrder(reply.explanation);
    if (query.question)
        reply.unforced = unforcedText(reply.model, *query.question, reply.explanation);
    return reply;
}

void breakDownSaved(const Model& model, Explanation& saved, const ExplainOptions& options,
                    const Budget& budget) {
    const Model whole = withAssumed(model, saved);
    for (Step& step : saved.steps) {
        if (step.breakdown || !step.tally.empty() || step.constraints.size() < 2)
            continue;
        if (std::optional<Step> opened = breakDown(whole, step, options, budget))
            step = std::move(*opened);
        else if (budget.spent())
            saved.cutShort = true;
    }
}

/// Returns how many claims are left undecided.
std::size_t checkSaved(const Model& model, Explanation& saved, const Budget& budget) {
    budget.report("checking the saved explanation");
    const CheckResult result = checkExplanation(model, saved, budget);
    if (result.fault)
        throw InputError(InputError::Kind::Mismatch, "", 0,
                         "the saved explanation is wrong: " + *result.fault);
    if (const std::string exceeded = budget.exceededText(); result.undecided > 0)
        saved.warnings.push_back((exceeded.empty() ? "time ran out" : exceeded) + ", so the check left " +
                                 counted(result.undecided, "claim") + " of the saved explanation undecided");
    return result.undecided;
}

Explanation computed(const Input& input, const Query& query, ExplainOptions options, const Budget& budget) {
    if (query.question)
        return answerQuestion(input.model, *query.question, options, budget);
    if (input.proof)
        options.proof = input.proof;
    Explanation first = query.prover == Prover::Pumpkin && usesProof(options) && !options.proof
                            ? explainWithPumpkin(input.model, options, budget)
                            : explain(input.model, options, budget);
    return query.anySolution ? first : optimised(input.model, std::move(first), options, budget);
}

/// For the model as it was read, which the reply does not hold yet. `search` is a share of `budget`.
Reply vetted(Input& input, const Query& query, ExplainOptions options, const Budget& search,
             const Budget& budget) {
    SecondOpinion secondOpinion(input, budget);
    std::optional<Stopwatch> sinceEarly;
    if (query.onEarly)
        options.onEarlyAnswer = [&](Explanation early) {
            // Each solution on the way to an optimum costs a run of MiniZinc, so not all are handed over.
            if (input.original && early.status == Status::Satisfiable && sinceEarly &&
                sinceEarly->seconds() < 2)
                return;
            secondOpinion.vet(early);
            sinceEarly.emplace();
            query.onEarly(worded({input.model, std::move(early)}, query, budget));
        };
    Reply reply{.saved = input.explanation && !query.question};
    reply.explanation = reply.saved ? std::move(*input.explanation) : computed(input, query, options, search);
    if (reply.saved)
        reply.undecided = checkSaved(input.model, reply.explanation, budget);
    if (reply.saved && reply.undecided == 0 && options.breakdown)
        breakDownSaved(input.model, reply.explanation, options, budget);
    secondOpinion.vet(reply.explanation);
    return reply;
}

/// Names the limit on size, if any, that cut the answer short or left none.
void tellOfSolverLimit(Explanation& explanation, const std::string& file, const Budget& budget) {
    const std::string exceeded = budget.exceededText();
    if (!exceeded.empty() && explanation.status == Status::Unknown && !budget.cancelled())
        throw InputError(InputError::Kind::Limit, file, 0, exceeded);
    if (!exceeded.empty() && explanation.cutShort)
        explanation.warnings.push_back(exceeded);
}

} // namespace

bool usesProof(const ExplainOptions& options) {
    return std::ranges::any_of(methods(), [&](const MethodInfo& method) {
        return method.name == options.method && method.usesProof;
    });
}

Reply answer(Input input, const Query& query, const Budget& budget) {
    if (query.question && input.lacksDeadline())
        throw DeadlineNeeded(input.name, "a question about a job shop needs a deadline", input);
    const bool shortest = !query.question && input.jobShop && (query.shortest || input.lacksDeadline());
    const bool fromProof = !query.question && !shortest && (input.proof || query.prover == Prover::Pumpkin);
    ExplainOptions options = query.options;
    if (options.method.empty())
        options.method = fromProof ? defaultProofMethod() : defaultMethod();
    const Budget search = query.repairs ? budget.share(0.6) : budget;
    Reply reply;
    if (shortest) {
        const std::function onEarly = [&](const ShortestSchedule& early) {
            query.onEarly(worded({early.model, early.explanation}, query, budget));
        };
        ShortestSchedule found = explainShortestSchedule(*input.jobShop, input.model.name, options, search,
                                                         query.onEarly ? onEarly : nullptr);
        reply = {std::move(found.model), std::move(found.explanation)};
    } else {
        reply = vetted(input, query, options, search, budget);
        reply.model = std::move(input.model);
    }
    if (reply.undecided == 0) {
        if (query.repairs)
            addRepairs(reply.model, reply.explanation, *query.repairs, budget);
        tellOfSolverLimit(reply.explanation, input.name, budget);
    }
    budget.report("putting it into words");
    return worded(std::move(reply), query, budget);
}

} // namespace proofwalk
