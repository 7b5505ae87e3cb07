// Neither a proof nor its `.lits` file is decoded whole, since proofs are large and often packed.
#include "core/formats/drcp_reader.hpp"
#include "core/formats/format.hpp"
#include "core/formats/gzip.hpp"

namespace proofwalk {
namespace {

std::optional<InputFile> loadIfThere(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(path, ignored) ? std::optional(loadFile(path)) : std::nullopt;
}

Input readModelBeside(const InputFile& proof, const Reading& reading) {
    const std::filesystem::path expected = unpackedName(proof.name).replace_extension(".fzn");
    const std::optional<InputFile> model = loadIfThere(expected);
    if (!model || looksLikeDrcp(*model))
        throw InputError(InputError::Kind::NeedsModel, proof.name, 0,
                         "a proof needs the FlatZinc model that it was written for, and there is no " +
                             expected.filename().string() + " beside it; give both");
    return readInput({*model}, reading.budget, reading.options);
}

} // namespace

std::shared_ptr<const SolverProof> readProofOf(const Input& input, const InputFile& proof,
                                               const InputFile* lits, const Budget& budget) {
    if (!input.flat || input.explanation)
        throw InputError(
            InputError::Kind::Unrecognised, proof.name, 0,
            "a proof goes with the FlatZinc model that it was written for, and with nothing else");
    const std::filesystem::path expected = unpackedName(proof.name).replace_extension(".lits");
    const bool lacksLits = lits == nullptr && needsLits(proof);
    const std::optional<InputFile> beside = lacksLits ? loadIfThere(expected) : std::nullopt;
    budget.report("reading the proof");
    SolverProof read = readDrcp(proof, beside ? &*beside : lits, input.flat, budget);
    if (lacksLits && !beside && read.unreadable)
        read.unreadable->cause +=
            "; a proof in the old dialect needs " + expected.filename().string() + " beside it";
    return std::make_shared<const SolverProof>(std::move(read));
}

FileReader recogniseProof(FileContent& content) {
    if (!looksLikeDrcp(content.file))
        return {};
    return [&proof = content.file](Reading& reading) {
        if (!reading.files.contains(FileRole::Model) && !reading.files.contains(FileRole::Explanation))
            reading.input = readModelBeside(proof, reading);
        const auto lits = reading.files.find(FileRole::Literals);
        reading.input.proof = readProofOf(
            reading.input, proof, lits != reading.files.end() ? lits->second : nullptr, reading.budget);
    };
}

FileReader recogniseLiterals(FileContent& content) {
    if (!looksLikeLits(content.file))
        return {};
    return [&content](const Reading& reading) {
        if (!reading.files.contains(FileRole::Proof))
            throw InputError(InputError::Kind::Unrecognised, content.file.name, 0,
                             "these are the literals of a proof; give the proof too");
    };
}

} // namespace proofwalk
