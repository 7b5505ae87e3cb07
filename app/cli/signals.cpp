#include "app/cli/signals.hpp"

#include "app/cli/console.hpp"

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>

#include <poll.h>
#include <unistd.h>

namespace proofwalk::cli {
namespace {

constexpr int graceMilliseconds = 2000;

std::atomic<int> writeEnd = -1;

/// A stop request takes locks, which a signal handler must not.
void wakeWatcher(int /*signal*/) {
    const int saved = errno;
    [[maybe_unused]] const ssize_t written = ::write(writeEnd, "!", 1);
    errno = saved;
}

/// Whether the pipe was closed, rather than a byte arriving or the time passing.
bool dismissed(int readEnd, int milliseconds) {
    pollfd request{readEnd, POLLIN, 0};
    int ready = 0;
    do {
        ready = ::poll(&request, 1, milliseconds);
    } while (ready < 0 && errno == EINTR);
    char byte = 0;
    return ready != 0 && ::read(readEnd, &byte, 1) <= 0;
}

} // namespace

InterruptWatch::InterruptWatch() {
    std::array<int, 2> ends{};
    if (::pipe(ends.data()) != 0)
        throw std::system_error(errno, std::generic_category(), "cannot watch for Ctrl-C");
    readEnd_ = ends[0];
    writeEnd = ends[1];
    watcher_ = std::thread([this] { watch(); });
    std::signal(SIGINT, wakeWatcher);
}

InterruptWatch::~InterruptWatch() {
    std::signal(SIGINT, SIG_DFL);
    ::close(writeEnd.exchange(-1));
    watcher_.join();
    ::close(readEnd_);
}

void InterruptWatch::watch() {
    if (dismissed(readEnd_, -1))
        return;
    interrupted_.request_stop();
    if (dismissed(readEnd_, graceMilliseconds))
        return;
    printMessage("cancelled");
    std::_Exit(static_cast<int>(ExitStatus::Cancelled));
}

void reportWriteFailures() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

} // namespace proofwalk::cli
