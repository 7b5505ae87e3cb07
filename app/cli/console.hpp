#pragma once

#include <cstdint>
#include <string_view>

namespace proofwalk::cli {

enum class ExitStatus : std::uint8_t {
    Answered = 0,
    Fault = 1,
    /// Also bad usage, and a result that could not be written.
    BadInput = 2,
    OutOfTime = 3,
    /// Out of memory, or a defect in this program.
    Failed = 4,
    /// What a shell reports after Ctrl-C.
    Cancelled = 130,
};

/// One line on standard error, under the program's name and safe for a terminal.
void printMessage(std::string_view message);

} // namespace proofwalk::cli
