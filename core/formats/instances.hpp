#pragma once

#include "core/formats/input.hpp"
#include "core/formats/jobshop/reader.hpp"

namespace proofwalk {

/// Each reads the instance that the options choose into `input`. Throws `InputError`.
void readSudoku(const std::vector<plain::Instance<Sudoku>>& found, const std::string& file,
                const ReadOptions& options, Input& input);
void readJobShop(const JobShops& found, const std::string& file, const ReadOptions& options, Input& input);

/// Applies the options to a model that came whole. Throws `InputError`.
void applyOptions(const std::string& file, const ReadOptions& options, Model& model);

/// The position of the instance that `ReadOptions::instance` asks for. Throws `InputError`.
std::size_t instancePosition(const std::string& wanted, const std::vector<std::string>& names,
                             const std::string& noun, const std::string& file);

} // namespace proofwalk
