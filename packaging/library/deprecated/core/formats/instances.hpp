#include "core/formats/instances.hpp"
#include "core/formats/size_limits.hpp"
#include "core/formats/sudoku/reader.hpp"

namespace proofwalk {

/// The Sudokus or the job shops that a file holds.
struct Collection {
    std::vector<plain::Instance<Sudoku>> sudokus;
    JobShops jobShops;

    bool empty() const { return sudokus.empty() && jobShops.empty(); }
};

/// `json` is the parsed text, or null if it is no JSON.
[[deprecated("use readInput")]] inline Collection findCollection(std::string_view text, const Json* json,
                                                                 const std::string& file) {
    requireModestText(text, file, json != nullptr);
    Collection collection;
    collection.jobShops = json != nullptr ? findJobTables(*json, file) : findJobTables(text, file);
    if (collection.empty() && json == nullptr)
        collection.jobShops = findNumericJobShops(text, file);
    if (collection.empty())
        collection.sudokus = json != nullptr ? findSudokus(*json, file) : findSudokus(text, file);
    return collection;
}

/// Reads the instance that the options choose into `input`. Throws `InputError`.
[[deprecated("use readInput")]] inline void readInstance(const Collection& collection,
                                                         const std::string& file, const ReadOptions& options,
                                                         Input& input) {
    if (!collection.jobShops.empty()) {
        ReadOptions strict = options;
        strict.mayLackDeadline = false;
        readJobShop(collection.jobShops, file, strict, input);
        return;
    }
    readSudoku(collection.sudokus, file, options, input);
    applyOptions(file, {"", options.deadline}, input.model);
}

} // namespace proofwalk
