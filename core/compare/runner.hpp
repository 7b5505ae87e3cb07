#pragma once

#include "core/compare/row.hpp"
#include "core/explain/explain.hpp"
#include "core/formats/input.hpp"

namespace proofwalk {

struct CompareOptions {
    /// For each run.
    double timeLimit = 60;
    /// How many runs at once.
    std::size_t jobs = 1;
    /// The `proofwalk` program. Each run is then a process of its own, so that a crash or a lack of memory
    /// costs one row. If empty, the runs are threads of this process, and there is no cap on memory.
    std::filesystem::path program;
    /// For each process, in MiB; 0 shares three quarters of the machine's memory among the jobs.
    std::size_t memoryLimit = 0;
};

/// The runs to make, model by model, as rows that have only `model`, `contender` and `seed`.
std::vector<ResultRow> planRuns(const std::vector<ComparedModel>& models,
                                const std::vector<Contender>& contenders, std::uint64_t seed = 0);

/// Shard `index`, from 1, of `count`. The shards differ by at most one run, and get a like mix of methods.
std::vector<ResultRow> shardOf(const std::vector<ResultRow>& plan, std::size_t index, std::size_t count);

/// Returns when all the runs have ended, or soon after a stop request; a run that was stopped gives no row.
/// `onRow` is called on worker threads, one call at a time. If it throws, the work stops and this rethrows.
void runComparison(const std::vector<ResultRow>& plan, const CompareOptions& options,
                   const std::function<void(const ResultRow&)>& onRow, const std::stop_token& stop = {});

/// With the input from `readCompared(row.model)`, these options give the row's explanation again.
ExplainOptions explainOptionsOf(const ResultRow& row, const Input& input);

} // namespace proofwalk
