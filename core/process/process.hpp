#pragma once

#include "core/solve/budget.hpp"

#include <filesystem>
#include <vector>

namespace proofwalk {

/// A new folder that only this user can enter, removed with all that it holds. Throws `std::system_error`.
class TemporaryFolder {
public:
    TemporaryFolder();
    ~TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;

    /// Absolute.
    const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

struct ProcessResult {
    enum class Ending : std::uint8_t { Exited, Signalled, TimedOut, Cancelled, TooMuchOutput };

    Ending ending = Ending::Exited;
    /// The exit status, or the number of the signal.
    int code = 0;
    std::string output;
    std::string errors;

    bool succeeded() const { return ending == Ending::Exited && code == 0; }
    /// Such as "exited with status 3", to follow the program's name.
    std::string endingText() const;
};

/// The absolute path of an executable on the PATH, or else in one of `otherFolders`.
std::optional<std::filesystem::path> findProgram(const std::string& name,
                                                 const std::vector<std::filesystem::path>& otherFolders = {});

/// Runs a program in `folder`, without a shell or any input, until it ends or the budget is spent. It gets a
/// process group of its own, all of which is killed before this returns. Throws `std::system_error` if it
/// cannot be started.
ProcessResult runProcess(const std::filesystem::path& program, const std::vector<std::string>& arguments,
                         const std::filesystem::path& folder, const Budget& budget);

} // namespace proofwalk
