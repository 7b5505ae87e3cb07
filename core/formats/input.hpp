#pragma once

#include "core/base/budget.hpp"
#include "core/explain/explanation.hpp"
#include "core/formats/input_error.hpp"
#include "core/model/flat_model.hpp"
#include "core/model/job_shop.hpp"
#include "core/model/sudoku.hpp"

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace proofwalk {

struct SolverProof;
namespace minizinc {
class Original;
}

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

struct ReadOptions {
    /// One of several Sudokus or job shops in a file, or of the data files of a MiniZinc project: its number
    /// from 1, else its name. Empty for the first.
    std::string instance;
    /// Closes a job shop, or moves the deadline of a model's schedule. From 0 to `longestTime`.
    std::optional<Value> deadline;
    /// A job shop that comes alone, with no `deadline`, is no error: see `Input::lacksDeadline`.
    bool mayLackDeadline = false;
    /// Of a saved explanation, only the model is read. That can then be given another deadline.
    bool skipExplanation = false;
    /// Assignments for a MiniZinc model, each as its `-D` takes them.
    std::vector<std::string> data;
};

/// The Sudokus or job shops of a file.
struct Instances {
    /// One for each, in the file's order. Those that the file does not name are "Sudoku 7" or "Job shop 7".
    /// Empty for a format that holds one model.
    std::vector<std::string> names;
    /// The position in `names`, from 0, of the one that was read.
    std::size_t taken = 0;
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
    Instances instances;
    /// Set if the model is exactly that of a Sudoku, or of a job shop, whatever format it came in.
    std::optional<Sudoku> sudoku;
    std::optional<JobShop> jobShop;
    /// For a MiniZinc model: the model first, then the user's includes, then the data. Otherwise empty.
    std::vector<SourceFile> sources;
    /// For a MiniZinc model: what a `SecondOpinion` needs to put the untouched source to MiniZinc.
    std::shared_ptr<const minizinc::Original> original;
    /// What messages call the input as a whole.
    std::string name;

    /// Whether this is a job shop that has no model yet, as in a `DeadlineNeeded`.
    bool lacksDeadline() const { return jobShop && model.variables.empty(); }
};

/// The error of kind `NeedsDeadline`: a job shop was read, but with no deadline, or one that is shorter than
/// an operation. Read again with one, or build the model with `jobShopModel`.
class DeadlineNeeded : public InputError {
public:
    DeadlineNeeded(const std::string& file, const std::string& cause, Input input)
        : InputError(Kind::NeedsDeadline, file, 0, cause),
          input_(std::make_shared<const Input>(std::move(input))) {}

    /// Has `jobShop`, `instances` and `warnings`, and of the model only its name. `makespanLowerBound` and
    /// `makespanUpperBound` of the job shop tell which deadlines are worth trying.
    const Input& input() const { return *input_; }

private:
    std::shared_ptr<const Input> input_;
};

/// Throws `InputError`.
InputFile loadFile(const std::filesystem::path& path);
std::vector<InputFile> loadFiles(const std::vector<std::string>& paths);

/// Recognises each file by its content, in any order, and reads them together. A proof finds its model
/// and its `.lits` file beside it if they are not given. Throws `InputError`, and `Interrupted`.
Input readInput(const std::vector<InputFile>& files, const Budget& budget = Budget(),
                const ReadOptions& options = {});

} // namespace proofwalk
