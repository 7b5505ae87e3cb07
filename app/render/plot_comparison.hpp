#pragma once

#include "core/compare/row.hpp"

namespace proofwalk {

/// The bytes of a file with the plots of the Compare page. `format` is "png", "svg" or "pdf". Starts Qt as
/// `drawStep` does.
std::string plotComparison(const std::vector<ResultRow>& rows, const std::string& format);

} // namespace proofwalk
