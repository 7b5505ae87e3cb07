#pragma once

#include "core/formats/input.hpp"
#include "core/formats/jobshop/reader.hpp"

namespace proofwalk {

/// The Sudokus or the job shops that a file holds.
struct Collection {
    std::vector<plain::Instance<Sudoku>> sudokus;
    JobShops jobShops;

    bool empty() const { return sudokus.empty() && jobShops.empty(); }
};

/// `json` is the parsed text, or null if it is no JSON.
Collection findCollection(std::string_view text, const Json* json, const std::string& file);

/// Reads the instance that the options choose into `input`. Throws `InputError`.
void readInstance(const Collection& collection, const std::string& file, const ReadOptions& options,
                  Input& input);

/// Applies the options to a model that came whole. Throws `InputError`.
void applyOptions(const std::string& file, const ReadOptions& options, Model& model);

/// The position of the instance that `ReadOptions::instance` asks for. Throws `InputError`.
std::size_t instancePosition(const std::string& wanted, const std::vector<std::string>& names,
                             const std::string& noun, const std::string& file);

} // namespace proofwalk
