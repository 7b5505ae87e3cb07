#pragma once

#include "core/explain/questions/questions.hpp"
#include "core/explain/questions/repairs.hpp"
#include "core/formats/input.hpp"

namespace proofwalk {

enum class Prover : std::uint8_t { BuiltIn, Pumpkin };

/// An answer, checked and in words.
struct Reply {
    /// Without the constraints that the explanation assumed. A shortest schedule has a model of its own.
    Model model;
    Explanation explanation;
    /// What a solution means as the answer to a question; empty for any other answer.
    std::string unforced;
    /// The explanation came with the input, and was checked in place of being computed.
    bool saved = false;
    /// How many claims of a saved explanation the budget left neither confirmed nor refuted.
    std::size_t undecided = 0;
};

/// What to find out. By default: why there is no solution, or else the best one.
struct Query {
    /// An empty method stands for the default, which depends on whether there is a proof.
    ExplainOptions options{.method = ""};
    /// Answered afresh, whatever proof or explanation came with the model.
    std::optional<Question> question;
    /// Counts only for a proof method, and only if the input holds no proof.
    Prover prover = Prover::BuiltIn;
    /// Stop at the first solution, though the model has an objective.
    bool anySolution = false;
    /// Find the shortest schedule of a job shop, though it has a deadline.
    bool shortest = false;
    std::optional<RepairOptions> repairs;
    /// If set, it is handed valid answers that the work goes on to better, on the calling thread.
    std::function<void(Reply)> onEarly;
};

/// Checks the input's saved explanation, or computes one. An answer for a MiniZinc model is also put to
/// MiniZinc. If the budget is spent or cancelled before there is any answer, the status is `Unknown`.
/// Throws as `explain` does, and `InputError`: of the kind `Mismatch` if the saved explanation is wrong,
/// `Limit` if the model outgrows the solver, `Unreadable` if Pumpkin is wanted but not installed.
Reply answer(Input input, const Query& query = {}, const Budget& budget = Budget());

/// Whether the method starts from a proof.
bool usesProof(const ExplainOptions& options);

} // namespace proofwalk
