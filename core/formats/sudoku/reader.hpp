#pragma once

#include "core/formats/json.hpp"
#include "core/formats/plain_text.hpp"
#include "core/model/sudoku.hpp"

namespace proofwalk {

/// The Sudokus in a text, whole or faulty; none if it is something else.
std::vector<plain::Instance<Sudoku>> findSudokus(std::string_view text, const std::string& file);
/// The same for lists of rows, and for one-line Sudokus among the strings.
std::vector<plain::Instance<Sudoku>> findSudokus(const Json& json, const std::string& file);

} // namespace proofwalk
