#pragma once

#include "app/cli/console.hpp"

#include <atomic>
#include <stop_token>
#include <thread>

namespace proofwalk::cli {

/// While this lives, Ctrl-C, SIGTERM or SIGHUP requests a stop instead of ending the program. If the program
/// has not ended two seconds later, as when it waits for input, or Ctrl-C comes again, it is ended by
/// `exitAtOnce`. There may be only one at a time.
class InterruptWatch {
public:
    InterruptWatch();
    ~InterruptWatch();
    InterruptWatch(const InterruptWatch&) = delete;
    InterruptWatch& operator=(const InterruptWatch&) = delete;

    std::stop_token token() const { return interrupted_.get_token(); }
    /// Once a stop has been requested, says so and gives the status for its signal.
    ExitStatus reportStop() const;

private:
    void watch();

    std::stop_source interrupted_;
    std::atomic<int> signal_ = 0;
    /// The signal handler writes a byte to wake the watcher, and the destructor closes the pipe to dismiss
    /// it.
    int readEnd_ = -1;
    std::thread watcher_;
};

/// Makes a closed pipe or a file size limit fail the write, which can be reported, not end the program.
void reportWriteFailures();

/// Ends the program from any thread, with a message and without unwinding, but leaves no helper program or
/// temporary file behind. It needs no memory.
[[noreturn]] void exitAtOnce(ExitStatus status, const char* message) noexcept;

/// Makes a failure that nothing can catch, such as a lack of memory in a destructor, end by `exitAtOnce`.
void prepareForTheWorst();

} // namespace proofwalk::cli
