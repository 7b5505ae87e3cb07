#pragma once

#include <filesystem>

#include <sys/types.h>

namespace proofwalk {

/// While it lives, names something that must not outlast the program, should that end without unwinding.
class Leftover {
public:
    /// A file, or a folder with all that it holds. The path must outlive this object.
    explicit Leftover(const std::filesystem::path& path) : Leftover(&path, 0) {}
    /// A child that has not been reaped, with its process group.
    explicit Leftover(pid_t child) : Leftover(nullptr, child) {}
    ~Leftover();
    Leftover(const Leftover&) = delete;
    Leftover& operator=(const Leftover&) = delete;

    /// Kills and removes them all. Only `_Exit` may follow: threads that make or drop one then wait for ever.
    static void clearAll() noexcept;

private:
    Leftover(const std::filesystem::path* path, pid_t child);

    const std::filesystem::path* path_;
    pid_t child_;
    /// A list through the objects themselves needs no memory, which may be what has run out.
    Leftover* next_ = nullptr;
};

/// Leaves the child unreaped, so that the id of its group cannot pass to a stranger.
bool hasEnded(pid_t child) noexcept;

/// Ends a child that has not been reaped, and its process group. It is asked first, since MiniZinc keeps its
/// solver in another group, and only MiniZinc can stop that.
void stopChild(pid_t child) noexcept;

/// Removes what it can of a file or folder.
void removeQuietly(const std::filesystem::path& path) noexcept;

} // namespace proofwalk
