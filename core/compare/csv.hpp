#pragma once

#include "core/compare/row.hpp"
#include "core/formats/input.hpp"

namespace proofwalk {

/// Each ends in a newline and holds no other, so a file can be cut or joined at any line.
std::string csvHeader();
std::string csvLine(const ResultRow& row);
/// The header and a line for each row.
std::string writeResultsCsv(const std::vector<ResultRow>& rows);

struct Results {
    std::vector<ResultRow> rows;
    /// Ready to show: a half-written last line, or runs that were there twice.
    std::vector<std::string> warnings;
};

/// Reads the files as one. Columns are found by name, and only the first six are needed. Of rows with the
/// same key, the last is kept. Throws `InputError`.
Results readResultsCsv(const std::vector<InputFile>& files);

} // namespace proofwalk
