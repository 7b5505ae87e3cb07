#include "core/compare/runner.hpp"

#include "core/answer/answer.hpp"
#include "core/compare/single_run.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>

namespace proofwalk {

std::vector<ResultRow> planRuns(const std::vector<ComparedModel>& models,
                                const std::vector<Contender>& contenders, std::uint64_t seed) {
    std::vector<ResultRow> plan;
    plan.reserve(models.size() * contenders.size());
    for (const ComparedModel& model : models) {
        for (const Contender& contender : contenders)
            plan.push_back({.model = model, .contender = contender, .seed = seed});
    }
    return plan;
}

std::vector<ResultRow> shardOf(const std::vector<ResultRow>& plan, std::size_t index, std::size_t count) {
    // Dealt out method by method: in the plan's own order, nine shards would get one method each.
    std::vector<std::pair<std::string, std::size_t>> order;
    order.reserve(plan.size());
    for (const ResultRow& run : plan)
        order.emplace_back(run.contender.label(), order.size());
    std::ranges::sort(order);
    std::vector<bool> taken(plan.size());
    for (std::size_t turn = 0; turn < order.size(); ++turn)
        taken[order[turn].second] = turn % count + 1 == index;
    std::vector<ResultRow> shard;
    for (std::size_t position = 0; position < plan.size(); ++position) {
        if (taken[position])
            shard.push_back(plan[position]);
    }
    return shard;
}

void runComparison(const std::vector<ResultRow>& plan, const CompareOptions& options,
                   const std::function<void(const ResultRow&)>& onRow, const std::stop_token& stop) {
    std::stop_source ending;
    const std::stop_callback forward(stop, [&] { ending.request_stop(); });
    std::atomic<std::size_t> next = 0;
    std::mutex mutex;
    std::exception_ptr failure;
    const auto work = [&] {
        try {
            for (std::size_t position = next++; position < plan.size() && !ending.stop_requested();
                 position = next++) {
                const ResultRow row =
                    options.program.empty()
                        ? runInThisProcess(plan[position], options.timeLimit, ending.get_token())
                        : runInOwnProcess(plan[position], options, ending.get_token());
                const std::scoped_lock lock(mutex);
                if (ending.stop_requested())
                    return;
                try {
                    onRow(row);
                } catch (...) {
                    // Under the lock, so that no other row follows the failure.
                    ending.request_stop();
                    throw;
                }
            }
        } catch (...) {
            const std::scoped_lock lock(mutex);
            failure = std::current_exception();
            ending.request_stop();
        }
    };
    std::vector<std::jthread> workers(std::max<std::size_t>(std::min(options.jobs, plan.size()), 1) - 1);
    for (std::jthread& worker : workers) {
        try {
            worker = std::jthread(work);
        } catch (const std::system_error&) {
            // Those that have started make all the runs.
            break;
        }
    }
    work();
    workers.clear();
    if (failure)
        std::rethrow_exception(failure);
}

ExplainOptions explainOptionsOf(const ResultRow& row, const Input& input) {
    ExplainOptions options{
        .method = row.contender.method, .seed = row.seed, .maxStep = row.contender.maxStep};
    options.proof = usesProof(options) ? input.proof : nullptr;
    return options;
}

} // namespace proofwalk
