#include "core/explain/methods.hpp"

namespace proofwalk {

[[deprecated("use explain with the method shortest")]] inline Explanation
explainConcisely(const Model& model, const ExplainOptions& options, const Budget& budget,
                 const std::function<void(Explanation)>& onBetter) {
    return explainBySearch(model, Aim::Figures, options, budget, onBetter);
}

} // namespace proofwalk
