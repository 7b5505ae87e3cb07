#pragma once

#include "core/compare/runner.hpp"

namespace proofwalk {

/// The first argument with which a comparison starts the program for one run.
inline constexpr std::string_view singleRunArgument = "--compare-one";

/// Each fills in a planned row. Any failure of the run is its outcome. The row means nothing after a stop.
ResultRow runInThisProcess(ResultRow row, double timeLimit, const std::stop_token& stop);
ResultRow runInOwnProcess(ResultRow row, const CompareOptions& options, const std::stop_token& stop);

/// The other end of `runInOwnProcess`: takes the arguments after `singleRunArgument`, writes the row to
/// standard output and ends the process. Throws `InputError`.
[[noreturn]] void serveSingleRun(const std::vector<std::string>& arguments);

} // namespace proofwalk
