#include "core/formats/drcp_reader.hpp"
#include "core/formats/gzip.hpp"

namespace proofwalk {

/// Sorts a proof and its `.lits` file out from the other files of an input.
class [[deprecated("use readInput")]] ProofFiles {
public:
    /// The files must outlive this. Throws `InputError`.
    explicit ProofFiles(const std::vector<InputFile>& files) {
        using Kind = InputError::Kind;
        for (const InputFile& file : files) {
            const bool isProof = looksLikeDrcp(file);
            if (!isProof && !looksLikeLits(file)) {
                others_.push_back(&file);
                continue;
            }
            const InputFile*& role = isProof ? proof_ : lits_;
            if (role != nullptr)
                throw InputError(Kind::Unrecognised, file.name, 0,
                                 std::string(isProof ? "a proof" : "a list of literals") +
                                     " was already given in " + role->name + "; give one at a time");
            role = &file;
        }
        if (lits_ != nullptr && proof_ == nullptr)
            throw InputError(Kind::Unrecognised, lits_->name, 0,
                             "these are the literals of a proof; give the proof too");
        if (proof_ == nullptr || !others_.empty())
            return;
        const std::filesystem::path expected = unpackedName(proof_->name).replace_extension(".fzn");
        if (std::error_code ignored; !std::filesystem::is_regular_file(expected, ignored))
            throw InputError(Kind::NeedsModel, proof_->name, 0,
                             "a proof needs the FlatZinc model that it was written for, and there is no " +
                                 expected.filename().string() + " beside it; give both");
        modelBeside_ = std::make_unique<InputFile>(loadFile(expected));
        others_.push_back(modelBeside_.get());
    }

    /// The other files or, if a proof came alone, the model beside it.
    const std::vector<const InputFile*>& others() const {
        return others_;
    }

    /// Null if there is no proof. Throws `InputError`, and `Interrupted`.
    std::shared_ptr<const SolverProof> read(const Input& input, const Budget& budget) const {
        return proof_ != nullptr ? readProofOf(input, *proof_, lits_, budget) : nullptr;
    }

private:
    const InputFile* proof_ = nullptr;
    const InputFile* lits_ = nullptr;
    std::vector<const InputFile*> others_;
    std::unique_ptr<InputFile> modelBeside_;
};

} // namespace proofwalk
