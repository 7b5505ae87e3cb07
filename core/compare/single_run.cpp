#include "core/compare/single_run.hpp"

#include "core/base/phrases.hpp"
#include "core/compare/csv.hpp"
#include "core/compare/listing.hpp"
#include "core/formats/output.hpp"
#include "core/process/process.hpp"

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <thread>

#include <unistd.h>

namespace proofwalk {
namespace {

using namespace std::chrono_literals;

/// Reading is not part of the time that is measured, so a short limit must not fail it.
double readingLimit(double timeLimit) {
    return std::max(timeLimit, 30.0);
}

/// When a method that has overlooked its limit is stopped by force.
double hardLimit(double timeLimit) {
    return timeLimit * 1.1 + 2;
}

ResultRow failed(ResultRow row, RunOutcome outcome, double seconds, std::string message = {}) {
    return {.model = std::move(row.model),
            .contender = std::move(row.contender),
            .seed = row.seed,
            .outcome = outcome,
            .seconds = seconds,
            .message = std::move(message)};
}

TracePoint pointOf(const Explanation& explanation) {
    const Figures figures = figuresOf(explanation.steps);
    return {explanation.seconds, figures.length, figures.maxStep};
}

void record(const Explanation& explanation, ResultRow& row) {
    row.seconds = explanation.seconds;
    if (explanation.status == Status::Unknown || explanation.status == Status::Satisfiable) {
        row.outcome = explanation.status == Status::Unknown ? RunOutcome::Timeout : RunOutcome::Satisfiable;
        return;
    }
    const TracePoint last = pointOf(explanation);
    row.outcome = explanation.cutShort ? RunOutcome::CutShort : RunOutcome::Explained;
    row.length = last.length;
    row.maxStep = last.maxStep;
    for (const Stage& stage : explanation.stages)
        row.stages.push_back(stage.steps);
    if (row.contender.method == "concise" || row.contender.method == "shortest")
        row.trace.push_back(last);
    row.message = joined(explanation.warnings, ". ");
}

/// `onRead` is called between reading and explaining.
ResultRow run(ResultRow row, double timeLimit, const std::stop_token& stop,
              const std::function<void()>& onRead) {
    Stopwatch watch;
    std::string waiting;
    try {
        const auto listener = [&](const Progress& progress) {
            if (progress.stage.starts_with(waitingStage))
                waiting = ", " + progress.stage;
        };
        const Input input = readCompared(row.model, Budget(readingLimit(timeLimit), stop, listener));
        ExplainOptions options = explainOptionsOf(row, input);
        options.onEarlyAnswer = [&](const Explanation& early) { row.trace.push_back(pointOf(early)); };
        onRead();
        watch = {};
        record(explain(input.model, options, Budget(timeLimit, stop)), row);
        return row;
    } catch (const Interrupted&) {
        return failed(std::move(row), RunOutcome::Timeout, watch.seconds(),
                      "reading the model took too long" + waiting);
    } catch (const std::bad_alloc&) {
        return failed(std::move(row), RunOutcome::OutOfMemory, watch.seconds());
    } catch (const std::system_error& error) {
        return failed(std::move(row), RunOutcome::Error, watch.seconds(), causeOf(error));
    } catch (const std::exception& error) {
        return failed(std::move(row), RunOutcome::Error, watch.seconds(), error.what());
    }
}

std::size_t mebibytesIn(long pages) {
    return static_cast<std::size_t>(pages) * static_cast<std::size_t>(sysconf(_SC_PAGESIZE)) >> 20;
}

/// What is resident. A cap on address space would also count libraries and arenas that are never touched.
std::size_t mebibytesInUse() {
    long size = 0;
    long resident = 0;
    std::ifstream("/proc/self/statm") >> size >> resident;
    return mebibytesIn(resident);
}

/// The work and its watcher may both get here; the first one speaks.
[[noreturn]] void endWith(const ResultRow& row) {
    static std::atomic_flag ending;
    while (ending.test_and_set())
        std::this_thread::sleep_for(1s);
    writeStandardOutput(writeResultsCsv({row}));
    Leftover::clearAll();
    std::_Exit(0);
}

} // namespace

ResultRow runInThisProcess(ResultRow row, double timeLimit, const std::stop_token& stop) {
    return run(std::move(row), timeLimit, stop, [] {});
}

ResultRow runInOwnProcess(ResultRow row, const CompareOptions& options, const std::stop_token& stop) {
    const std::size_t memory = options.memoryLimit > 0 ? options.memoryLimit
                                                       : mebibytesIn(sysconf(_SC_PHYS_PAGES)) * 3 / 4 /
                                                             std::max<std::size_t>(options.jobs, 1);
    const Stopwatch watch;
    // The run's temporary files go here, since a run that is killed cannot remove them.
    std::optional<TemporaryFolder> scratch;
    std::string scratchPath;
    try {
        scratchPath = scratch.emplace().path();
    } catch (const std::system_error&) {
        // Most runs need none, and one that does will say so.
        scratchPath.clear();
    }
    try {
        const ProcessResult result =
            runProcess(options.program,
                       {std::string(singleRunArgument), writeResultsCsv({row}),
                        std::to_string(options.timeLimit), std::to_string(memory), scratchPath},
                       ".", Budget(hardLimit(readingLimit(options.timeLimit) + options.timeLimit), stop));
        if (result.succeeded())
            return readResultsCsv({{"the run's answer", result.output}}).rows.at(0);
        if (result.ending == ProcessResult::Ending::TimedOut)
            return failed(std::move(row), RunOutcome::Timeout, watch.seconds());
        // This is how the kernel and batch systems end a process that takes too much.
        const bool killed = result.ending == ProcessResult::Ending::Signalled && result.code == SIGKILL;
        return failed(std::move(row), killed ? RunOutcome::OutOfMemory : RunOutcome::Error, watch.seconds(),
                      "the run " + result.endingText() +
                          (result.errors.empty() ? "" : ": " + printable(shortened(result.errors, 300))));
    } catch (const std::exception& error) {
        return failed(std::move(row), RunOutcome::Error, watch.seconds(), error.what());
    }
}

void serveSingleRun(const std::vector<std::string>& arguments) {
    const std::string name(singleRunArgument);
    const std::vector<ResultRow> rows = arguments.size() == 3 || arguments.size() == 4
                                            ? readResultsCsv({{name, arguments[0]}}).rows
                                            : std::vector<ResultRow>();
    if (rows.size() != 1)
        throw InputError(InputError::Kind::Invalid, name, 0, "this is for \"proofwalk compare\" to call");
    keepProgramsInThisGroup();
    if (arguments.size() == 4 && !arguments[3].empty())
        setenv("TMPDIR", arguments[3].c_str(), 1); // NOLINT(concurrency-mt-unsafe): no thread has started
    const double timeLimit = std::strtod(arguments[1].c_str(), nullptr);
    const std::size_t memory = std::strtoull(arguments[2].c_str(), nullptr, 10);
    const Stopwatch watch;
    // Negative while the model is being read.
    std::atomic<double> started = -1;
    const auto check = [&] {
        const double start = started;
        const double seconds = watch.seconds() - std::max(start, 0.0);
        if (mebibytesInUse() > memory)
            endWith(failed(rows[0], RunOutcome::OutOfMemory, seconds,
                           "it needed more than " + std::to_string(memory) + " MiB"));
        if (start >= 0 && seconds > hardLimit(timeLimit))
            endWith(failed(rows[0], RunOutcome::Timeout, seconds));
    };
    const std::jthread watcher([&](const std::stop_token& stop) {
        for (; !stop.stop_requested(); std::this_thread::sleep_for(10ms))
            check();
    });
    endWith(run(rows[0], timeLimit, {}, [&] {
        check();
        started = watch.seconds();
    }));
}

} // namespace proofwalk
