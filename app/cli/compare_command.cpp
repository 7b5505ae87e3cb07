#include "app/cli/command.hpp"
#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/compare/listing.hpp"
#include "core/compare/results_file.hpp"
#include "core/compare/runner.hpp"
#include "core/compare/summary.hpp"
#include "core/formats/output.hpp"
#include "core/formats/plain_text.hpp"

#include <algorithm>
#include <cstdio>
#include <set>

namespace proofwalk::cli {
namespace {

Phrases partsOf(const std::string& text, char separator) {
    Phrases parts(1);
    for (const char letter : text) {
        if (letter == separator)
            parts.emplace_back();
        else if (letter != ' ')
            parts.back() += letter;
    }
    return parts;
}

std::uint64_t numberIn(const std::string& option, const std::string& text, std::uint64_t most = 1'000'000) {
    return wholeNumberIn(option, text, 1, most);
}

std::vector<Contender> chosenContenders(const Arguments& arguments) {
    const Phrases known =
        transformed(methods(), [](const MethodInfo& method) { return std::string(method.name); });
    const bool all = !arguments.has("--methods") || arguments.values.at("--methods") == "all";
    std::vector<Contender> chosen;
    for (const std::string& method : all ? known : partsOf(arguments.values.at("--methods"), ',')) {
        if (std::ranges::count(known, method) == 0)
            throw UsageError("--methods takes some of " + listed(known, "and", known.size()) + ", not " +
                             inQuotes(method));
        for (const std::string& setting : partsOf(arguments.values.at("--max-step"), ',')) {
            const std::size_t maxStep = numberIn("--max-step", setting);
            const Contender contender{method, method == "concise" || method == "shortest" ? maxStep : 1};
            if (std::ranges::count(chosen, contender) == 0)
                chosen.push_back(contender);
        }
    }
    return chosen;
}

std::pair<std::size_t, std::size_t> chosenShard(const Arguments& arguments) {
    const std::string& text = arguments.values.at("--shard");
    const Phrases parts = partsOf(text, '/');
    try {
        const std::size_t count = numberIn("--shard", parts.size() == 2 ? parts[1] : "");
        return {numberIn("--shard", parts[0], count), count};
    } catch (const UsageError&) {
        throw UsageError("--shard takes I/N with I from 1 to N, such as 2/8, not " + inQuotes(text));
    }
}

CompareOptions optionsOf(const Arguments& arguments) {
    return {.timeLimit = arguments.seconds("--time-limit"),
            .jobs = arguments.wholeNumber("--jobs", 1, 1024),
            // Still this program, should the file be rebuilt during a long comparison.
            .program = "/proc/self/exe",
            .memoryLimit = arguments.has("--memory-limit") ? arguments.wholeNumber("--memory-limit", 1) : 0};
}

Listing listInputs(const Arguments& arguments) {
    ProgressLine progress("looking for models");
    Listing listing = listModels(arguments.files, Budget(std::nullopt, arguments.stop));
    progress.finish();
    if (!listing.skipped.empty())
        printMessage("passed over what is no model: " + listed(listing.skipped, "and", 3));
    if (listing.models.empty() && listing.results.empty())
        throw InputError(InputError::Kind::Unrecognised, listed(arguments.files), 0,
                         "there is no model here, and no CSV of results");
    if (const std::optional<Value> deadline = arguments.deadline()) {
        for (ComparedModel& model : listing.models)
            model.deadline = deadline;
    }
    return listing;
}

/// Every row so far, and where new ones go.
class Record {
public:
    explicit Record(const Arguments& arguments) {
        if (const std::optional<std::string> output = arguments.outputFile()) {
            file_.emplace(*output, arguments.has("--resume"));
            printWarnings(file_->earlier().warnings);
            rows_ = file_->earlier().rows;
            for (const ResultRow& row : rows_)
                keys_.insert(row.key());
        } else if (arguments.has("--resume")) {
            throw UsageError("--resume needs the file to finish, as -o OUT.csv");
        } else {
            writeStandardOutput(csvHeader());
        }
    }

    const std::vector<ResultRow>& rows() const { return rows_; }
    bool holds(const ResultRow& row) const { return keys_.contains(row.key()); }

    void add(const ResultRow& row) {
        if (!keys_.insert(row.key()).second)
            return;
        if (file_)
            file_->append(row);
        else
            writeStandardOutput(csvLine(row));
        rows_.push_back(row);
    }

private:
    std::optional<ResultsFile> file_;
    std::vector<ResultRow> rows_;
    std::set<std::string> keys_;
};

void runMissing(std::vector<ResultRow> plan, const CompareOptions& options, const Arguments& arguments,
                Record& record) {
    const std::size_t total = plan.size();
    std::size_t done = std::erase_if(plan, [&](const ResultRow& run) { return record.holds(run); });
    if (done > 0)
        printMessage("found " + std::to_string(done) + " of " + counted(total, "run") + " already made");
    ProgressLine progress("comparing");
    const Budget shown(std::nullopt, {}, progress.listener());
    shown.report("comparing", done, total);
    // Rows on a terminal show the progress themselves.
    if (!arguments.outputFile() && standardOutputStyle().width > 0)
        progress.finish();
    runComparison(
        plan, options,
        [&](const ResultRow& row) {
            record.add(row);
            shown.report("comparing", ++done, total);
        },
        arguments.stop);
    progress.finish();
    if (done < total && arguments.outputFile())
        printMessage("stopped with " + counted(total - done, "run") +
                     " to go; the same command with --resume finishes");
}

void report(const std::vector<ResultRow>& rows, const std::vector<Contender>& chosen) {
    constexpr std::size_t mostErrors = 5;
    std::set<std::string> errors;
    for (const ResultRow& row : rows) {
        if (row.outcome == RunOutcome::Error && errors.size() < mostErrors &&
            errors.insert(row.message).second)
            printMessage("warning: " + row.model.name + " failed" +
                         (row.message.empty() ? "" : ": " + row.message));
    }
    std::fputs(summaryText(summarise(rows, chosen)).c_str(), stderr);
}

/// Empty if no plot is wanted. A long comparison must not end in finding that it cannot be drawn.
std::string plotFormat(const Arguments& arguments) {
    if (!arguments.has("--plot"))
        return {};
    const std::filesystem::path path = arguments.values.at("--plot");
    const std::string extension = plain::lowerCase(path.extension().string());
    if (extension != ".png" && extension != ".svg" && extension != ".pdf")
        throw UsageError("--plot takes a file that ends in .png, .svg or .pdf, not " +
                         inQuotes(path.string()));
    if (std::error_code ignored;
        path.has_parent_path() && !std::filesystem::is_directory(path.parent_path(), ignored))
        throw OutputError("cannot write " + path.string() + ": there is no such folder");
    if (const std::optional<std::string> output = arguments.outputFile(); output && *output == path)
        throw UsageError("--plot and --output name the same file");
    return extension.substr(1);
}

ExitStatus runCompare(const Arguments& arguments, const ComparisonPlotter& plot) {
    const std::string format = plotFormat(arguments);
    const std::vector<Contender> contenders = chosenContenders(arguments);
    const auto [shard, shards] = chosenShard(arguments);
    const CompareOptions options = optionsOf(arguments);
    const std::uint64_t seed = arguments.wholeNumber("--seed");
    const Listing listing = listInputs(arguments);
    const Results saved = readResultsCsv(loadFiles(listing.results));
    printWarnings(saved.warnings);
    Record record(arguments);
    for (const ResultRow& row : saved.rows)
        record.add(row);
    runMissing(shardOf(planRuns(listing.models, contenders, seed), shard, shards), options, arguments,
               record);

    std::vector<Contender> shown = contendersOf(record.rows());
    if (arguments.has("--methods") && arguments.values.at("--methods") != "all")
        std::erase_if(shown, [&](const Contender& contender) {
            return std::ranges::count(contenders, contender.method, &Contender::method) == 0;
        });
    report(record.rows(), shown);
    if (!format.empty()) {
        std::vector<ResultRow> rows = record.rows();
        std::erase_if(rows,
                      [&](const ResultRow& row) { return std::ranges::count(shown, row.contender) == 0; });
        saveFile(arguments.values.at("--plot"), plot(rows, format));
    }
    return ExitStatus::Answered;
}

} // namespace

Command compareCommand(const ComparisonPlotter& plot) {
    return {
        "compare",
        "Run methods on many models, and write a CSV of time against quality",
        "Models, folders of models, or CSVs of earlier runs to merge and summarise",
        {{"--methods", "A,B", "The methods to run and summarise (default: all)"},
         {"--time-limit", "S", "Seconds for each run", {}, "60"},
         {"--memory-limit", "MIB", "Memory for each run (default: 3/4 of the machine's, shared by the jobs)"},
         {"--jobs", "N", "How many runs at once", {}, "1"},
         {"--shard", "I/N", "Make only part I of N of the runs, counting from 1", {}, "1/1"},
         {"-o,--output", "OUT.csv", "Write to this new file instead of standard output"},
         {"--plot", "FILE", "Also draw the plots of the Compare page, as .png, .svg or .pdf"},
         {"--resume", "", "Keep the rows that OUT.csv has, and make only the missing runs"},
         {"--max-step", "K,L", "Run concise and shortest with each of these settings", {}, "1"},
         seedOption,
         {"--deadline", "N", "Closes every job shop at this time"}},
        [plot](const Arguments& arguments) { return runCompare(arguments, plot); }};
}

} // namespace proofwalk::cli
