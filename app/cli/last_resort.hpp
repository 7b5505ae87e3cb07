#pragma once

#include "app/cli/console.hpp"

namespace proofwalk::cli {

/// Ends the program from any thread, with a message and without unwinding, but leaves no helper program or
/// temporary file behind. It needs no memory.
[[noreturn]] void exitAtOnce(ExitStatus status, const char* message) noexcept;

/// Makes a failure that nothing can catch, such as a lack of memory in a destructor, end by `exitAtOnce`.
void prepareForTheWorst();

} // namespace proofwalk::cli
