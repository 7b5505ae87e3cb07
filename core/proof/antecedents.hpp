#pragma once

#include "core/solve/sat/sat_solver.hpp"

#include <optional>

namespace proofwalk {

/// A clause, and the clauses from which unit propagation derives it.
struct Lemma {
    Clause clause;
    /// Positions in `ClauseLog::given`.
    std::vector<int> given;
    /// Earlier lemmas.
    std::vector<int> lemmas;
};

/// The learned clauses that the refutation needs, and every literal that it needs at the root as a lemma of
/// its own, ending in the empty clause. Nothing if the log is no refutation by unit propagation.
std::optional<std::vector<Lemma>> recoverAntecedents(ClauseLog log, int variableCount, const Budget& budget);

} // namespace proofwalk
