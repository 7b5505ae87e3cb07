#pragma once

#include "core/base/budget.hpp"
#include "core/formats/input.hpp"
#include "core/proof/solver_proof.hpp"

// Pumpkin's proofs: the dialect that defines its atoms in `a` lines, and the older one that keeps them in a
// `.lits` file, writes nogoods as clauses and cites no constraints.
namespace proofwalk {

/// By content, packed or not. An empty file, as a solver leaves for a satisfiable model, goes by its name.
bool looksLikeDrcp(const InputFile& file);
bool looksLikeLits(const InputFile& file);

/// Whether the proof uses literals that it does not define.
bool needsLits(const InputFile& proof);

/// A line that cannot be read ends the proof and is noted in it, since what came before may still be of use.
/// Throws `InputError` if a limit is passed, and `Interrupted`.
SolverProof readDrcp(const InputFile& proof, const InputFile* lits, std::shared_ptr<const FlatModel> flat,
                     const Budget& budget);

/// The same for the model of an input, which must be FlatZinc. Literals that it lacks are looked for beside
/// it.
std::shared_ptr<const SolverProof> readProofOf(const Input& input, const InputFile& proof,
                                               const InputFile* lits, const Budget& budget);

} // namespace proofwalk
