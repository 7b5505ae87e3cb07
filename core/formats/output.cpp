#include "core/formats/output.hpp"

#include "core/process/leftover.hpp"

#include <atomic>
#include <cerrno>
#include <string>
#include <system_error>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

// The helpers return 0 or an `errno`, so that each caller can tidy up before anything is thrown.
namespace proofwalk {
namespace {

namespace fs = std::filesystem;

int errorOf(int result) {
    return result < 0 ? errno : 0;
}

int writeAll(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
        if (count >= 0)
            bytes.remove_prefix(count);
        else if (errno != EINTR)
            return errno;
    }
    return 0;
}

int closeAfter(int error, int descriptor) {
    const int closing = errorOf(::close(descriptor));
    return error != 0 ? error : closing;
}

int writeInPlace(const fs::path& path, std::string_view bytes) {
    const int descriptor = ::open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    return descriptor < 0 ? errno : closeAfter(writeAll(descriptor, bytes), descriptor);
}

int replace(const fs::path& path, const struct stat* old, std::string_view bytes) {
    // Renaming asks only the folder for permission, and would overrule a file marked read-only.
    if (old != nullptr && ::access(path.c_str(), W_OK) != 0)
        return errno;
    static std::atomic<unsigned> serial = 0;
    fs::path temporary;
    int descriptor = -1;
    do {
        temporary = path.parent_path() /
                    (".proofwalk-" + std::to_string(::getpid()) + "-" + std::to_string(serial++) + ".tmp");
        descriptor = ::open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (descriptor < 0 && errno == EEXIST);
    if (descriptor < 0)
        return errno;
    const Leftover unfinished(temporary);
    // Some file systems have no permissions to keep, which is no reason to fail.
    if (old != nullptr)
        ::fchmod(descriptor, old->st_mode & 0777);
    int error = writeAll(descriptor, bytes);
    if (error == 0)
        error = errorOf(::fsync(descriptor));
    error = closeAfter(error, descriptor);
    if (error == 0)
        error = errorOf(::rename(temporary.c_str(), path.c_str()));
    if (error != 0)
        ::unlink(temporary.c_str());
    return error;
}

/// Whether the path stands for an open descriptor, whose owner would not see a file put in its place.
bool namesDescriptor(const fs::path& path) {
    std::error_code ignored;
    const fs::path folder = fs::canonical(path.parent_path(), ignored);
    return folder == "/dev/fd" || (folder.filename() == "fd" && folder.native().starts_with("/proc/"));
}

int save(fs::path path, std::string_view bytes) {
    struct stat old {};
    const bool exists = ::stat(path.c_str(), &old) == 0;
    if (!exists && errno != ENOENT)
        return errno;
    // One link at a time, as the last may point to a file yet to be made. `stat` has ruled out a loop.
    std::error_code error;
    while (!namesDescriptor(path) && fs::is_symlink(path, error)) {
        path = path.parent_path() / fs::read_symlink(path, error);
        if (error)
            return error.value();
    }
    if (namesDescriptor(path) && path.filename() == "1")
        return writeAll(STDOUT_FILENO, bytes);
    if (namesDescriptor(path) || (exists && !S_ISREG(old.st_mode)))
        return writeInPlace(path, bytes);
    return replace(path, exists ? &old : nullptr, bytes);
}

void throwIfFailed(int error, const std::string& destination) {
    if (error != 0)
        throw OutputError("cannot write to " + destination + ": " + std::generic_category().message(error));
}

} // namespace

void saveFile(const fs::path& path, std::string_view bytes) {
    throwIfFailed(save(path, bytes), path.string());
}

void writeStandardOutput(std::string_view bytes) {
    throwIfFailed(writeAll(STDOUT_FILENO, bytes), "standard output");
}

} // namespace proofwalk
