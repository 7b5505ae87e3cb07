#pragma once

#include "core/base/budget.hpp"
#include "core/process/leftover.hpp"

#include <filesystem>
#include <string_view>
#include <system_error>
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
    Leftover leftover_{path_};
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

/// Begins the stage that `runProcess` reports, once, when a program has run for five seconds.
inline constexpr std::string_view waitingStage = "still waiting for ";

/// For a process that was itself started by `runProcess`: the programs that it runs stay in its group, so
/// that they are killed with it.
void keepProgramsInThisGroup();

inline constexpr const char* threadFailure = "cannot start a thread: out of memory, or too many processes";

/// The message of the error; but one from a thread that could not start says only "try again" by itself.
std::string causeOf(const std::system_error& error);

/// Runs a program in `folder`, without a shell or any input, until it ends or the budget is spent. It gets a
/// process group of its own, all of which is killed before this returns. Throws `std::system_error` if it
/// cannot be started. Unless `mostMemory` is 0, it gets no more bytes of address space than that.
ProcessResult runProcess(const std::filesystem::path& program, const std::vector<std::string>& arguments,
                         const std::filesystem::path& folder, const Budget& budget,
                         std::size_t mostMemory = 0);

} // namespace proofwalk
