#pragma once

#include "core/model/flat_model.hpp"

#include <memory>

namespace proofwalk {

/// An inference or a nogood of a DRCP file, as the clause that it claims.
struct ProofLine {
    /// From 1.
    int number = 0;
    bool nogood = false;
    /// One of its literals is a true comparison of constants, so it claims nothing.
    bool trivial = false;
    /// Its tag names neither a constraint nor an earlier step.
    bool unknownTag = false;
    Atoms clause;
    /// The position of the flat constraint that an inference cites.
    std::optional<ConstraintId> constraint;
    /// Positions in `SolverProof::lines`: a nogood's hints, or the step that an inference cites.
    std::vector<int> hints;
};

struct ProofFault {
    /// From 1; 0 stands for the file as a whole.
    int line = 0;
    std::string cause;
};

/// A solver's proof as it was written. Nothing in it has been checked.
struct SolverProof {
    /// What messages call the file.
    std::string file;
    std::shared_ptr<const FlatModel> flat;
    std::vector<ProofLine> lines;
    /// The empty clause for "unsatisfiable", or the bound that is claimed.
    std::optional<ProofLine> conclusion;
    /// Why reading ended without a conclusion.
    std::optional<ProofFault> unreadable;
};

/// Such as "model.drcp, line 12: this inference does not follow from …".
std::string describe(const SolverProof& proof, const ProofFault& fault);

} // namespace proofwalk
