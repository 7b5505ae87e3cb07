#include "core/explain/explain.hpp"

#include "core/base/sorted.hpp"
#include "core/explain/finish.hpp"
#include "core/explain/methods.hpp"
#include "core/proof/solver_proof.hpp"

#include <algorithm>
#include <stdexcept>

namespace proofwalk {
namespace {

using Runner = std::function<Explanation(const Model&, const ExplainOptions&, const Budget&)>;

struct Method {
    MethodInfo info;
    Runner run;
};

template <Aim Sought>
Explanation bySearch(const Model& model, const ExplainOptions& options, const Budget& budget) {
    const Stopwatch watch;
    const std::function<void(Explanation)> handOver = [&](Explanation early) {
        // A check that drags on would hold up the better answer.
        constexpr double mostSeconds = 2;
        if (!confirmed(checkExplanation(model, early, budget.share(0.1).atMost(mostSeconds))))
            return;
        early.method = options.method;
        early.seconds = watch.seconds();
        options.onEarlyAnswer(early);
    };
    Explanation result =
        explainBySearch(model, Sought, options, budget, options.onEarlyAnswer ? handOver : nullptr);
    putBoundsFirst(model, result.steps);
    return result;
}

Explanation byGreedy(const Model& model, const ExplainOptions& options, const Budget& budget) {
    return explainGreedily(model, options.seed, budget);
}

Runner byProof(std::optional<Reach> firstPhase, std::optional<Reach> secondPhase) {
    return [=](const Model& model, const ExplainOptions& options, const Budget& budget) {
        return explainByProof(model, {firstPhase, secondPhase}, options, budget);
    };
}

const std::vector<Method>& methodTable() {
    static const std::vector<Method> table{
        {{"concise", "The least to read, and nothing to take on trust", false}, bySearch<Aim::Reading>},
        {{"shortest", "The paper's measure: the smallest steps, and as few as it can find", false},
         bySearch<Aim::Figures>},
        {{"greedy", "The paper's baseline: always an easiest step, however long it takes", false}, byGreedy},
        {{"trim", "The proof's own steps: quickest, and hardest to follow"}, byProof({}, {})},
        {{"trim+local", "Trim, then drop each step's needless reasons"}, byProof({}, Reach::Local)},
        {{"trim+global", "Trim, then find each step its simplest reason anywhere"},
         byProof({}, Reach::Global)},
        {{"local", "Drop needless reasons throughout the proof"}, byProof(Reach::Local, {})},
        {{"local+local", "Drop needless reasons in the proof, and again in the steps"},
         byProof(Reach::Local, Reach::Local)},
        {{"global", "Find the simplest reasons throughout the proof"}, byProof(Reach::Global, {})},
        {{"global+local", "Find the simplest reasons in the proof, then drop needless ones"},
         byProof(Reach::Global, Reach::Local)},
    };
    return table;
}

} // namespace

std::span<const MethodInfo> methods() {
    static const std::vector<MethodInfo> infos = transformed(methodTable(), &Method::info);
    return infos;
}

std::string_view defaultMethod() {
    return "concise";
}

std::string_view defaultProofMethod() {
    return "trim+global";
}

Explanation explain(const Model& model, const ExplainOptions& options, const Budget& budget) {
    const auto method =
        std::ranges::find(methodTable(), options.method, [](const Method& entry) { return entry.info.name; });
    if (method == methodTable().end())
        throw std::invalid_argument("there is no method called \"" + options.method + "\"");
    const Stopwatch watch;
    Explanation result;
    try {
        result = method->run(model, options, budget);
        if (options.proof && !method->info.usesProof)
            result.warnings.push_back("the method " + options.method + " needs no proof, so " +
                                      options.proof->file + " was not used");
        finishExplanation(model, result, options, budget);
    } catch (const Interrupted&) {
        result = {};
    }
    result.method = options.method;
    result.seconds = watch.seconds();
    return result;
}

std::optional<Step> breakDown(const Model& model, Step step, const ExplainOptions& options,
                              const Budget& budget) {
    std::vector<Step> steps{std::move(step)};
    breakDownAll(model, steps, options, budget);
    return steps[0].breakdown ? std::optional(std::move(steps[0])) : std::nullopt;
}

} // namespace proofwalk
