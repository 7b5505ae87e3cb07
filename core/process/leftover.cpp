#include "core/process/leftover.hpp"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <mutex>

#include <ftw.h>
#include <sys/wait.h>
#include <unistd.h>

namespace proofwalk {
namespace {

std::mutex listMutex;
Leftover* first = nullptr;

int removeEntry(const char* path, const struct stat* /*status*/, int /*type*/, FTW* /*place*/) {
    std::remove(path);
    return 0;
}

} // namespace

Leftover::Leftover(const std::filesystem::path* path, pid_t child) : path_(path), child_(child) {
    const std::scoped_lock lock(listMutex);
    next_ = first;
    first = this;
}

Leftover::~Leftover() {
    const std::scoped_lock lock(listMutex);
    Leftover** link = &first;
    while (*link != this)
        link = &(*link)->next_;
    *link = next_;
}

void Leftover::clearAll() noexcept {
    listMutex.lock();
    // The children first, as they write to the folders.
    for (const Leftover* item = first; item != nullptr; item = item->next_) {
        if (item->child_ > 0)
            stopChild(item->child_);
    }
    for (const Leftover* item = first; item != nullptr; item = item->next_) {
        if (item->path_ != nullptr)
            removeQuietly(*item->path_);
    }
}

bool hasEnded(pid_t child) noexcept {
    siginfo_t info{};
    return waitid(P_PID, child, &info, WEXITED | WNOHANG | WNOWAIT) == 0 ? info.si_pid != 0 : errno != EINTR;
}

void stopChild(pid_t child) noexcept {
    // MiniZinc gives a solver that does not listen 200 ms, twice.
    constexpr int graceMilliseconds = 600;
    kill(child, SIGTERM);
    for (int waited = 0; waited < graceMilliseconds && !hasEnded(child); ++waited)
        usleep(1000);
    kill(-child, SIGKILL);
    kill(child, SIGKILL);
}

void removeQuietly(const std::filesystem::path& path) noexcept {
    // A process that has just been killed may still add a file. Not `remove_all`, which can throw.
    constexpr int attempts = 3;
    constexpr int openFolders = 8;
    for (int attempt = 0; attempt < attempts && access(path.c_str(), F_OK) == 0; ++attempt)
        nftw(path.c_str(), removeEntry, openFolders, FTW_DEPTH | FTW_PHYS);
}

} // namespace proofwalk
