#include "app/cli/last_resort.hpp"

#include "core/process/leftover.hpp"

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>

#include <poll.h>
#include <sys/mman.h>
#include <unistd.h>

namespace proofwalk::cli {
namespace {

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
