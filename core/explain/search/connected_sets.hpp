#pragma once

#include "core/explain/search/planner.hpp"

namespace proofwalk {

/// Looks among the connected sets of `size` allowed constraints for one that narrows the planner's domains,
/// given that no smaller set does. Null if there is none, or none was found within the allowance. The search
/// begins at a random constraint if `anywhere` is set, else at the first.
const Move* findNarrowingSet(Planner& planner, std::size_t size, bool anywhere, const Allowance& allowance);

} // namespace proofwalk
