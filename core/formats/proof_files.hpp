#pragma once

#include "core/formats/input.hpp"

namespace proofwalk {

/// Sorts a proof and its `.lits` file out from the other files of an input. Both go unread until there is a
/// model, and neither is decoded whole, since proofs are large and often packed.
class ProofFiles {
public:
    /// The files must outlive this. Throws `InputError`.
    explicit ProofFiles(const std::vector<InputFile>& files);
    ProofFiles(const ProofFiles&) = delete;
    ProofFiles& operator=(const ProofFiles&) = delete;

    /// The other files or, if a proof came alone, the model beside it.
    const std::vector<const InputFile*>& others() const { return others_; }

    /// Null if there is no proof. Throws `InputError`, and `Interrupted`.
    std::shared_ptr<const SolverProof> read(const Input& input, const Budget& budget) const;

private:
    const InputFile* proof_ = nullptr;
    const InputFile* lits_ = nullptr;
    std::vector<const InputFile*> others_;
    std::optional<InputFile> modelBeside_;
};

} // namespace proofwalk
