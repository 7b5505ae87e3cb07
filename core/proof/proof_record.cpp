#include "core/proof/proof_record.hpp"

#include "core/base/sorted.hpp"

namespace proofwalk {

std::vector<StepIndex> ProofRecord::stepsBehind(std::size_t explanationStep) const {
    const std::vector<ProofStep>& first = stages.front().steps;
    std::vector<bool> closed(first.size());
    std::vector<StepIndex> found;
    std::size_t begun = 0;
    for (const ProofStep& part : stages.back().steps) {
        begun += part.merged ? 0 : 1;
        closed[part.origin] = true;
        if (begun == explanationStep + 1)
            found.push_back(part.origin);
    }
    for (std::size_t next = 0; next < found.size();) {
        for (const StepIndex premise : first[found[next++]].premises) {
            if (!closed[premise])
                found.push_back(premise);
            closed[premise] = true;
        }
    }
    sortUnique(found);
    return found;
}

} // namespace proofwalk
