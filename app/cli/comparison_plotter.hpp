#pragma once

#include "core/compare/row.hpp"

#include <functional>

namespace proofwalk::cli {

/// Returns the bytes of a file in this format: "png", "svg" or "pdf". Plotting needs Qt, so the program
/// supplies it.
using ComparisonPlotter =
    std::function<std::string(const std::vector<ResultRow>&, const std::string& format)>;

} // namespace proofwalk::cli
