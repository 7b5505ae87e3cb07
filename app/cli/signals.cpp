#include "app/cli/signals.hpp"

#include "core/process/leftover.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>
#include <system_error>

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <unistd.h>

namespace proofwalk::cli {
namespace {

constexpr int graceMilliseconds = 2000;

std::atomic<int> writeEnd = -1;

/// A stop request takes locks, which a signal handler must not.
void wakeWatcher(int signal) {
    const int saved = errno;
    const auto byte = static_cast<char>(signal);
    [[maybe_unused]] const ssize_t written = ::write(writeEnd, &byte, 1);
    errno = saved;
}

/// Under nohup, SIGHUP stays ignored.
void handleSignals(void (*handler)(int)) {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction before {};
        if (::sigaction(signal, nullptr, &before) == 0 && (signal == SIGINT || before.sa_handler != SIG_IGN))
            std::signal(signal, handler);
    }
}

constexpr int dismissed = 0;
constexpr int timePassed = -1;

/// The number of a signal, or one of those two.
int nextSignal(int readEnd, int milliseconds) {
    pollfd request{readEnd, POLLIN, 0};
    int ready = 0;
    do {
        ready = ::poll(&request, 1, milliseconds);
    } while (ready < 0 && errno == EINTR);
    char byte = 0;
    return ready == 0 ? timePassed : ::read(readEnd, &byte, 1) == 1 ? byte : dismissed;
}

ExitStatus statusAfter(int signal) {
    return signal == SIGINT    ? ExitStatus::Cancelled
           : signal == SIGTERM ? ExitStatus::Terminated
                               : ExitStatus::HungUp;
}

const char* messageAfter(int signal) {
    return signal == SIGINT ? "cancelled" : signal == SIGTERM ? "stopped by SIGTERM" : "stopped by SIGHUP";
}

constexpr std::size_t reservedBytes = std::size_t{4} << 20;

struct sigaction usualOnFault {};

/// Given up when memory first runs out, so that unwinding, tidying and the message have some.
std::atomic<void*> reserve = nullptr;

void releaseReserve() {
    std::free(reserve.exchange(nullptr));
    throw std::bad_alloc();
}

[[noreturn]] void reportUncaught() {
    std::array<char, 400> message{"internal error"};
    try {
        if (const std::exception_ptr uncaught = std::current_exception())
            std::rethrow_exception(uncaught);
    } catch (const std::bad_alloc&) {
        exitAtOnce(ExitStatus::Failed, "out of memory");
    } catch (const std::exception& error) {
        std::snprintf(message.data(), message.size(), "internal error: %s", error.what());
    } catch (...) {
        exitAtOnce(ExitStatus::Failed, "internal error of an unknown kind");
    }
    // Without memory even for the exception, there is none to ask.
    exitAtOnce(ExitStatus::Failed, reserve == nullptr ? "out of memory" : message.data());
}

/// Qt and the font libraries use some memory without checking that they got it. Any other fault comes again
/// on returning, and is then a crash like any other.
void reportFault(int signal) {
    ::sigaction(signal, &usualOnFault, nullptr);
    if (errno != ENOMEM &&
        ::mmap(nullptr, reservedBytes, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) != MAP_FAILED)
        return;
    // Should this thread hold a lock that tidying needs.
    ::alarm(5);
    std::free(reserve.exchange(nullptr));
    exitAtOnce(ExitStatus::Failed, "out of memory");
}

} // namespace

InterruptWatch::InterruptWatch() {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0)
        throw std::system_error(errno, std::generic_category(), "cannot watch for Ctrl-C");
    readEnd_ = ends[0];
    writeEnd = ends[1];
    watcher_ = std::thread([this] { watch(); });
    handleSignals(wakeWatcher);
}

InterruptWatch::~InterruptWatch() {
    // After a stop the program is about to end, and a second signal must not change its status.
    handleSignals(signal_ != 0 ? SIG_IGN : SIG_DFL);
    ::close(writeEnd.exchange(-1));
    watcher_.join();
    ::close(readEnd_);
}

ExitStatus InterruptWatch::reportStop() const {
    printMessage(messageAfter(signal_));
    return statusAfter(signal_);
}

void InterruptWatch::watch() {
    signal_ = nextSignal(readEnd_, -1);
    if (signal_ == dismissed)
        return;
    interrupted_.request_stop();
    const Stopwatch grace;
    // Only a person repeats a signal out of impatience: `timeout` and a closing terminal always send two.
    for (int next = 0; next != SIGINT && next != timePassed;) {
        next =
            nextSignal(readEnd_, std::max(0, graceMilliseconds - static_cast<int>(grace.seconds() * 1000)));
        if (next == dismissed)
            return;
    }
    exitAtOnce(statusAfter(signal_), messageAfter(signal_));
}

void reportWriteFailures() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

void exitAtOnce(ExitStatus status, const char* message) noexcept {
    Leftover::clearAll();
    // Standard error may be a pipe that nobody empties.
    if (pollfd stream{STDERR_FILENO, POLLOUT, 0}; ::poll(&stream, 1, 0) > 0)
        printLastMessage(message);
    std::_Exit(static_cast<int>(status));
}

void prepareForTheWorst() {
    std::free(reserve.exchange(std::malloc(reservedBytes)));
    std::set_new_handler(releaseReserve);
    std::set_terminate(reportUncaught);
    struct sigaction onFault {};
    onFault.sa_handler = reportFault;
    onFault.sa_flags = SA_ONSTACK;
    ::sigaction(SIGSEGV, &onFault, &usualOnFault);
}

} // namespace proofwalk::cli
