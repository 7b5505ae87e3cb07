#pragma once

#include "core/compare/row.hpp"
#include "core/formats/input.hpp"

namespace proofwalk {

struct Listing {
    /// Sorted by path, so that every machine makes the same shards. No two have the same name.
    std::vector<ComparedModel> models;
    /// CSVs of earlier comparisons: those that were named, and those of a folder that holds no model.
    std::vector<std::string> results;
    /// Files in the folders that are neither models nor belong to one.
    std::vector<std::string> skipped;
};

/// The models in these files and folders, subfolders included. FlatZinc takes the proof of the same name,
/// MiniZinc makes one model with each of its data files, and a file of several instances gives them all. A
/// broken model is listed, to fail in its run. Throws `InputError` for a path that does not exist or a folder
/// that cannot be read, and `Interrupted`.
Listing listModels(const std::vector<std::string>& paths, const Budget& budget = Budget());

/// Throws as `readInput` does.
Input readCompared(const ComparedModel& model, const Budget& budget);

} // namespace proofwalk
