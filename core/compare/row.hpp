#pragma once

#include "core/base/value.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace proofwalk {

/// One model of a comparison, and how to read it again.
struct ComparedModel {
    /// Its folder and file, such as "sudoku/00.json", or "sudoku/list.txt#7" for one of several in a file.
    std::string name;
    /// Absolute: the model, then its data or its proof.
    std::vector<std::string> files;
    /// As `ReadOptions::instance` and `ReadOptions::deadline`.
    std::string pick;
    std::optional<Value> deadline;
    bool operator==(const ComparedModel&) const = default;
};

/// A method with its setting: one series of a plot, one line of the summary.
struct Contender {
    std::string method;
    /// As `ExplainOptions::maxStep`.
    std::size_t maxStep = 1;

    /// "concise", or "concise (max-step 3)".
    std::string label() const {
        return maxStep == 1 ? method : method + " (max-step " + std::to_string(maxStep) + ')';
    }
    bool operator==(const Contender&) const = default;
};

/// `CutShort` has a valid explanation, the best when time ran out; `Timeout` has none.
enum class RunOutcome : std::uint8_t { Explained, CutShort, Satisfiable, Timeout, OutOfMemory, Error };

/// Indexed by `RunOutcome`.
inline constexpr std::array<std::string_view, 6> runOutcomeNames{"explained", "cut-short", "satisfiable",
                                                                 "timeout",   "memory",    "error"};

inline constexpr std::array<std::string_view, 7> stageColumns{
    "proof",       "no-auxiliaries", "user-constraints", "minimised-1", "domain-reductions",
    "minimised-2", "merged"};

/// A valid, re-checked answer that `concise` held at some time.
struct TracePoint {
    double seconds = 0;
    std::size_t length = 0;
    std::size_t maxStep = 0;
    bool operator==(const TracePoint&) const = default;
};

/// One run of one method on one model.
struct ResultRow {
    ComparedModel model;
    Contender contender;
    std::uint64_t seed = 0;
    RunOutcome outcome = RunOutcome::Error;
    /// On the clock, for explaining and re-checking, without reading the model.
    double seconds = 0;
    /// Both 0 unless `hasSteps()`.
    std::size_t length = 0;
    std::size_t maxStep = 0;
    /// Empty, or a size for each of `stageColumns`.
    std::vector<std::size_t> stages;
    /// For `concise`: its answers in order of time, the last being the row's own.
    std::vector<TracePoint> trace;
    /// The cause of an error, ready to show.
    std::string message;

    bool finished() const { return outcome == RunOutcome::Explained; }
    bool hasSteps() const { return finished() || outcome == RunOutcome::CutShort; }
    /// Equal for two rows exactly when one repeats the other's run.
    std::string key() const { return contender.label() + ' ' + std::to_string(seed) + ' ' + model.name; }
    bool operator==(const ResultRow&) const = default;
};

} // namespace proofwalk
