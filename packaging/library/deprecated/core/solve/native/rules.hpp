#include "core/model/family.hpp"

namespace proofwalk {

[[deprecated("use isExact")]] inline constexpr std::size_t mostTasksForExact = 10;

[[deprecated("use revise")]] inline bool reviseAllDifferent(Store& store, const Node& node) {
    return familyOf(Op::AllDifferent).propagator.revise(store, node);
}

[[deprecated("use revise")]] inline bool reviseNoOverlap(Store& store, const Node& node) {
    return familyOf(Op::NoOverlap).propagator.revise(store, node);
}

[[deprecated("use revise")]] inline bool reviseCumulative(Store& store, const Node& node) {
    return familyOf(Op::Cumulative).propagator.revise(store, node);
}

[[deprecated("use revise")]] inline bool reviseCircuit(Store& store, const Node& node) {
    return familyOf(Op::Circuit).propagator.revise(store, node);
}

} // namespace proofwalk
