#pragma once

#include "core/solve/scopes.hpp"

namespace proofwalk {

/// The fewest and plainest atoms that say the same within the declared domains: `x = 4`, not eight
/// exclusions. They must leave every variable a value.
Atoms plainAtoms(Atoms atoms, const Domains& declared, const Scopes& scopes);

} // namespace proofwalk
