#include "app/cli/command.hpp"
#include "core/base/phrases.hpp"
#include "core/formats/model_json.hpp"
#include "core/formats/output.hpp"
#include "core/generate/generate.hpp"

#include <algorithm>

namespace proofwalk::cli {
namespace {

namespace fs = std::filesystem;

Model generate(const std::string& kind, Random& random, const std::string& name, const Budget& budget) {
    if (kind == "sudoku")
        return sudokuModel(generateSudoku(random, budget).spoiled, "Sudoku " + name);
    const SolvedJobShop solved = generateJobShop(random, budget);
    return jobShopModel(solved.shop, solved.optimum - 1, "Job shop " + name);
}

void saveNew(const fs::path& path, const std::string& text) {
    std::error_code ignored;
    if (!fs::exists(path, ignored))
        saveFile(path, text);
    else if (loadFile(path).bytes != text)
        throw OutputError("cannot write " + path.string() +
                          ": a different file has that name; remove it, or choose another folder");
}

ExitStatus runGenerate(const Arguments& arguments) {
    const std::string kind = joined(arguments.files, " ");
    if (kind != "sudoku" && kind != "jobshop")
        throw UsageError("generate makes sudoku or jobshop, not " + inQuotes(kind));
    if (!arguments.has("--count") || !arguments.has("--output"))
        throw UsageError("generate needs --count N and -o FOLDER");
    const std::uint64_t count = arguments.wholeNumber("--count", 1, 1'000'000);
    const std::uint64_t seed = arguments.wholeNumber("--seed");
    const fs::path folder = arguments.values.at("--output");
    std::error_code error;
    fs::create_directories(folder, error);
    if (error)
        throw OutputError("cannot make the folder " + folder.string() + ": " + error.message());
    ProgressLine progress("generating");
    const Budget budget = arguments.budget(progress.listener());
    const std::string prefix = kind + '-';
    Random random(seed);
    for (std::uint64_t made = 0; made < count; ++made) {
        budget.report("generating", made, count);
        std::string name = std::to_string(made + 1);
        name.insert(0, 4 - std::min<std::size_t>(name.size(), 4), '0').insert(0, std::to_string(seed) + '-');
        try {
            saveNew(folder / (prefix + name).append(".json"),
                    writeModelJson(generate(kind, random, name, budget)));
        } catch (const OutputError& failure) {
            throw OutputError(
                failure.what() +
                (made == 0 ? "" : "; the " + counted(made, "model") + " before it can be used"));
        }
    }
    progress.finish();
    printMessage("wrote " + counted(count, "model") + " to " + folder.string());
    return ExitStatus::Answered;
}

} // namespace

Command generateCommand() {
    return {.name = "generate",
            .summary = "Make benchmark models that have no solution",
            .filesHelp = "sudoku (one hidden wrong digit) or jobshop (5 by 5, one unit below its optimum)",
            .options = {{"--count", "N", "How many models"},
                        {"--seed", "N", "The same seed gives the same models", {}, "0"},
                        {"-o,--output", "FOLDER", "Where to write them; it is made if need be"}},
            .run = runGenerate,
            .filesName = "KIND",
            .kinds = {"sudoku", "jobshop"}};
}

} // namespace proofwalk::cli
