#include "core/explain/explain.hpp"

#include "core/explain/check.hpp"
#include "core/explain/proof_methods.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace proofwalk {
namespace {

using Runner = std::function<Explanation(const Model&, const ExplainOptions&, const Budget&)>;

struct Method {
    MethodInfo info;
    Runner run;
};

Runner byProof(std::optional<Reach> firstPhase, std::optional<Reach> secondPhase) {
    return [=](const Model& model, const ExplainOptions& options, const Budget& budget) {
        return explainByProof(model, {firstPhase, secondPhase}, options.seed, budget);
    };
}

const std::vector<Method>& methodTable() {
    static const std::vector<Method> table{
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
    static const std::vector<MethodInfo> infos = [] {
        std::vector<MethodInfo> list;
        for (const Method& method : methodTable())
            list.push_back(method.info);
        return list;
    }();
    return infos;
}

std::string_view defaultMethod() {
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
        const CheckResult verdict = checkExplanation(model, result, budget);
        if (verdict.fault)
            throw std::logic_error("the re-check refused the answer, which is a bug in Proofwalk: " +
                                   *verdict.fault);
        result.cutShort = result.cutShort || verdict.undecided > 0;
    } catch (const Interrupted&) {
        result = {};
    }
    result.method = options.method;
    result.seconds = watch.seconds();
    return result;
}

} // namespace proofwalk
