#pragma once

#include "core/base/budget.hpp"
#include "core/formats/text_layout.hpp"

#include <cstdint>
#include <mutex>
#include <string_view>
#include <thread>
#include <vector>

namespace proofwalk::cli {

enum class ExitStatus : std::uint8_t {
    Answered = 0,
    Fault = 1,
    /// Also bad usage, and a result that could not be written.
    BadInput = 2,
    OutOfTime = 3,
    /// Out of memory, or a defect in this program.
    Failed = 4,
    /// What a shell reports after SIGHUP, Ctrl-C and SIGTERM.
    HungUp = 129,
    Cancelled = 130,
    Terminated = 143,
};

/// One line on standard error, under the program's name and safe for a terminal.
void printMessage(std::string_view message);
void printWarnings(const std::vector<std::string>& warnings);

/// As `printMessage`, for text of our own, without taking memory or waiting for another thread.
void printLastMessage(const char* message) noexcept;

/// Wrapped if standard output is a terminal, and coloured too unless NO_COLOR or TERM=dumb forbids it.
TextStyle standardOutputStyle();

/// While it lives, shows the stage of long work on standard error, if that is a terminal.
class ProgressLine {
public:
    /// `stage` is shown until the listener hears of another.
    explicit ProgressLine(std::string stage);

    /// Safe to call from several threads, for as long as this object lives.
    Budget::Listener listener();
    /// Erases the line for good.
    void finish();

private:
    void paintUntil(const std::stop_token& stop);

    std::mutex mutex_;
    Progress latest_;
    /// Last, so that it ends before what it reads.
    std::jthread painter_;
};

} // namespace proofwalk::cli
