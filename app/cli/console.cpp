#include "app/cli/console.hpp"

#include "core/base/phrases.hpp"

#include <atomic>
#include <condition_variable>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include <sys/ioctl.h>
#include <unistd.h>

namespace proofwalk::cli {
namespace {

/// Messages and the progress line come from different threads, and share one row of the screen.
std::mutex errorStreamMutex;
std::atomic<bool> progressShown = false;

std::string_view environment(const char* name) {
    const char* const value = std::getenv(name); // NOLINT(concurrency-mt-unsafe): nothing sets variables
    return value != nullptr ? value : "";
}

bool takesEscapes(int descriptor) {
    return ::isatty(descriptor) == 1 && environment("TERM") != "dumb";
}

std::size_t columnsOf(int descriptor) {
    constexpr std::size_t usual = 80;
    winsize size{};
    return ::ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : usual;
}

/// The caller holds the mutex.
void eraseProgress() {
    if (progressShown)
        std::fputs("\r\x1B[K", stderr);
    progressShown = false;
}

} // namespace

void printMessage(std::string_view message) {
    const std::scoped_lock lock(errorStreamMutex);
    eraseProgress();
    std::fprintf(stderr, "proofwalk: %s\n", printable(message).c_str());
}

void printWarnings(const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings)
        printMessage("warning: " + warning);
}

void printLastMessage(const char* message) noexcept {
    std::fprintf(stderr, "%sproofwalk: %s\n", progressShown ? "\r\x1B[K" : "", message);
}

TextStyle standardOutputStyle() {
    if (::isatty(STDOUT_FILENO) != 1)
        return {};
    return {.colour = takesEscapes(STDOUT_FILENO) && environment("NO_COLOR").empty(),
            .width = columnsOf(STDOUT_FILENO)};
}

ProgressLine::ProgressLine(std::string stage) : latest_{std::move(stage)} {
    if (!takesEscapes(STDERR_FILENO))
        return;
    try {
        painter_ = std::jthread([this](const std::stop_token& stop) { paintUntil(stop); });
    } catch (const std::system_error&) {
        // The work can do without the line.
        return;
    }
}

Budget::Listener ProgressLine::listener() {
    if (!painter_.joinable())
        return {};
    return [this](const Progress& progress) {
        const std::scoped_lock lock(mutex_);
        latest_ = progress;
    };
}

void ProgressLine::finish() {
    painter_ = {};
}

void ProgressLine::paintUntil(const std::stop_token& stop) {
    using namespace std::chrono_literals;
    const Stopwatch clock;
    std::condition_variable_any never;
    // Quick work shows no line at all.
    for (auto pause = 500ms;; pause = 100ms) {
        std::unique_lock lock(mutex_);
        never.wait_for(lock, stop, pause, [] { return false; });
        const Progress progress = latest_;
        lock.unlock();
        const std::scoped_lock screen(errorStreamMutex);
        if (stop.stop_requested()) {
            eraseProgress();
            return;
        }
        std::string line = progress.stage;
        if (progress.total > 0)
            line += ", " + std::to_string(progress.done) + " of " + std::to_string(progress.total);
        line += " (" + std::to_string(static_cast<long>(clock.seconds())) + " s)";
        std::fprintf(stderr, "\r%s\x1B[K", shortened(printable(line), columnsOf(STDERR_FILENO) - 1).c_str());
        progressShown = true;
    }
}

} // namespace proofwalk::cli
