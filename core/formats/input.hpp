#pragma once

#include "core/explain/explanation.hpp"
#include "core/formats/input_error.hpp"
#include "core/model/flat_model.hpp"
#include "core/solve/budget.hpp"

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace proofwalk {

struct SolverProof;

struct InputFile {
    /// What messages call it: its path, if it has one.
    std::string name;
    std::string bytes;
};

/// A file of a model that was compiled from source.
struct SourceFile {
    /// As in `SourceSpan::file`.
    std::string name;
    /// Absolute. Empty if the text did not come from a file on disk.
    std::filesystem::path path;
    /// As `decodeText` gives it. A span's columns count its characters, and include the last one.
    std::string text;
};

/// What a set of files holds.
struct Input {
    Model model;
    /// A saved explanation that came with the model, not yet checked.
    std::optional<Explanation> explanation;
    /// The model as a solver sees it, if it came as FlatZinc.
    std::shared_ptr<const FlatModel> flat;
    /// What the user should know of how the files were read, each ready to show.
    std::vector<std::string> warnings;
    /// A solver's proof that came with the model, not yet checked.
    std::shared_ptr<const SolverProof> proof;
    /// For a MiniZinc model: the model first, then the user's includes, then the data. Otherwise empty.
    std::vector<SourceFile> sources;
};

/// Throws `InputError`.
InputFile loadFile(const std::filesystem::path& path);

/// Recognises each file by its content, in any order, and reads them together. A proof finds its model
/// and its `.lits` file beside it if they are not given. Throws `InputError`, and `Interrupted`.
Input readInput(const std::vector<InputFile>& files, const Budget& budget = Budget());

} // namespace proofwalk
