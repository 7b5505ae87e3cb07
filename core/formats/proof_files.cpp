#include "core/formats/proof_files.hpp"

#include "core/formats/drcp_reader.hpp"

namespace proofwalk {
namespace {

using Kind = InputError::Kind;

/// For NAME.drcp or NAME.drcp.gz, NAME with this extension.
std::filesystem::path pathBeside(const InputFile& proof, const char* extension) {
    std::filesystem::path path = proof.name;
    if (path.extension() == ".gz")
        path.replace_extension();
    return path.replace_extension(extension);
}

std::optional<InputFile> loadIfThere(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(path, ignored) ? std::optional(loadFile(path)) : std::nullopt;
}

void takeOnce(const InputFile*& role, const InputFile& file, const std::string& what) {
    if (role != nullptr)
        throw InputError(Kind::Unrecognised, file.name, 0,
                         what + " was already given in " + role->name + "; give one at a time");
    role = &file;
}

} // namespace

ProofFiles::ProofFiles(const std::vector<InputFile>& files) {
    for (const InputFile& file : files) {
        if (looksLikeDrcp(file))
            takeOnce(proof_, file, "a proof");
        else if (looksLikeLits(file))
            takeOnce(lits_, file, "a list of literals");
        else
            others_.push_back(&file);
    }
    if (lits_ != nullptr && proof_ == nullptr)
        throw InputError(Kind::Unrecognised, lits_->name, 0,
                         "these are the literals of a proof; give the proof too");
    if (proof_ == nullptr || !others_.empty())
        return;
    const std::filesystem::path expected = pathBeside(*proof_, ".fzn");
    modelBeside_ = loadIfThere(expected);
    if (!modelBeside_)
        throw InputError(Kind::NeedsModel, proof_->name, 0,
                         "a proof needs the FlatZinc model that it was written for, and there is no " +
                             expected.filename().string() + " beside it; give both");
    others_.push_back(&*modelBeside_);
}

std::shared_ptr<const SolverProof> ProofFiles::read(const Input& input, const Budget& budget) const {
    if (proof_ == nullptr)
        return nullptr;
    if (!input.flat || input.explanation)
        throw InputError(
            Kind::Unrecognised, proof_->name, 0,
            "a proof goes with the FlatZinc model that it was written for, and with nothing else");
    std::optional<InputFile> litsBeside;
    if (lits_ == nullptr && needsLits(*proof_))
        litsBeside = loadIfThere(pathBeside(*proof_, ".lits"));
    const InputFile* lits = litsBeside ? &*litsBeside : lits_;
    budget.report("reading the proof");
    SolverProof proof = readDrcp(*proof_, lits, input.flat, budget);
    if (lits == nullptr && proof.unreadable && needsLits(*proof_))
        proof.unreadable->cause += "; a proof in the old dialect needs " +
                                   pathBeside(*proof_, ".lits").filename().string() + " beside it";
    return std::make_shared<const SolverProof>(std::move(proof));
}

} // namespace proofwalk
