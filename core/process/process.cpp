#include "core/process/process.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <utility>

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace proofwalk {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t mostOutputBytes = std::size_t{256} << 20;
constexpr int pollMilliseconds = 10;
constexpr double quietSeconds = 5;

std::atomic<bool> groupIsShared = false;

[[noreturn]] void fail(const std::string& what, int code = errno) {
    throw std::system_error(code, std::generic_category(), what);
}

class Pipe {
public:
    Pipe() {
        if (pipe2(ends_.data(), O_CLOEXEC) != 0)
            fail("cannot make a pipe");
    }
    ~Pipe() {
        closeEnd(0);
        closeEnd(1);
    }
    Pipe(const Pipe&) = delete;
    Pipe& operator=(const Pipe&) = delete;

    /// Negative once all is read, which `poll` ignores.
    int reader() const { return ends_[0]; }
    int writer() const { return ends_[1]; }
    void closeWriter() { closeEnd(1); }

    /// Waits unless something is there.
    void readSome(std::string& text) {
        std::array<char, 1 << 16> piece;
        const ssize_t count = read(reader(), piece.data(), piece.size());
        if (count > 0)
            text.append(piece.data(), count);
        else if (count == 0 || errno != EINTR)
            closeEnd(0);
    }

private:
    void closeEnd(std::size_t end) {
        if (ends_[end] >= 0)
            close(std::exchange(ends_[end], -1));
    }

    std::array<int, 2> ends_{-1, -1};
};

class Child {
public:
    explicit Child(pid_t id) : id_(id), leftover_(std::in_place, id) {}
    ~Child() { finish(); }
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;

    /// Kills what is left of the group, and gives the child's status.
    int finish() {
        if (id_ > 0) {
            stopChild(id_);
            leftover_.reset();
            while (waitpid(id_, &status_, 0) < 0 && errno == EINTR) {
            }
            id_ = 0;
        }
        return status_;
    }

private:
    pid_t id_;
    std::optional<Leftover> leftover_;
    int status_ = 0;
};

/// Runs between `fork` and `exec`, where nothing may allocate or lock.
[[noreturn]] void become(char* const* words, const char* folder, const Pipe& output, const Pipe& errors,
                         const Pipe& failure) {
    if (!groupIsShared)
        setpgid(0, 0);
    // Outside our group it would otherwise outlive us if we were killed.
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    signal(SIGPIPE, SIG_DFL);
    if (dup2(output.writer(), STDOUT_FILENO) >= 0 && dup2(errors.writer(), STDERR_FILENO) >= 0 &&
        dup2(open("/dev/null", O_RDONLY), STDIN_FILENO) >= 0 && chdir(folder) == 0)
        execv(words[0], words);
    const auto code = static_cast<char>(errno);
    _exit(write(failure.writer(), &code, 1) == 1 ? 127 : 126);
}

/// A lower limit that is already in force stays.
void limitMemory(std::size_t bytes) {
    rlimit limit{};
    if (getrlimit(RLIMIT_AS, &limit) == 0 && bytes < limit.rlim_cur) {
        limit.rlim_cur = bytes;
        setrlimit(RLIMIT_AS, &limit);
    }
}

/// Whether either pipe had anything to say.
bool collect(Pipe& output, Pipe& errors, ProcessResult& result, int milliseconds) {
    std::array<pollfd, 2> watched{{{output.reader(), POLLIN, 0}, {errors.reader(), POLLIN, 0}}};
    if (poll(watched.data(), watched.size(), milliseconds) <= 0)
        return false;
    if (watched[0].revents != 0)
        output.readSome(result.output);
    if (watched[1].revents != 0)
        errors.readSome(result.errors);
    return true;
}

fs::path makeFolder() {
    const char* const chosen = std::getenv("TMPDIR");
    const fs::path parent = fs::absolute(chosen != nullptr && *chosen != 0 ? chosen : "/tmp");
    std::string pattern = (parent / "proofwalk-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr) {
        const int code = errno;
        fail("cannot make a temporary folder in " + parent.string() + " (TMPDIR chooses the place)", code);
    }
    return pattern;
}

} // namespace

TemporaryFolder::TemporaryFolder() : path_(makeFolder()) {}

TemporaryFolder::~TemporaryFolder() {
    removeQuietly(path_);
}

void keepProgramsInThisGroup() {
    groupIsShared = true;
}

std::string causeOf(const std::system_error& error) {
    const bool isOfThread =
        error.code() == std::errc::resource_unavailable_try_again && error.what() == error.code().message();
    return isOfThread ? threadFailure : error.what();
}

std::string ProcessResult::endingText() const {
    switch (ending) {
    case Ending::Exited:
        return "exited with status " + std::to_string(code);
    case Ending::Signalled:
        return "was ended by signal " + std::to_string(code) + " (" + strsignal(code) + ')';
    case Ending::TimedOut:
        return "ran out of time";
    case Ending::Cancelled:
        return "was cancelled";
    case Ending::TooMuchOutput:
        break;
    }
    return "wrote more than " + std::to_string(mostOutputBytes >> 20) + " MiB of output";
}

std::optional<fs::path> findProgram(const std::string& name, const std::vector<fs::path>& otherFolders) {
    std::vector<fs::path> folders;
    const char* const path = std::getenv("PATH");
    for (std::string_view rest = path != nullptr ? path : ""; !rest.empty();) {
        const std::string_view folder = rest.substr(0, rest.find(':'));
        if (!folder.empty())
            folders.emplace_back(folder);
        rest.remove_prefix(std::min(folder.size() + 1, rest.size()));
    }
    folders.insert(folders.end(), otherFolders.begin(), otherFolders.end());
    for (const fs::path& folder : folders) {
        std::error_code ignored;
        const fs::path candidate = fs::absolute(folder / name, ignored);
        if (fs::is_regular_file(candidate, ignored) && access(candidate.c_str(), X_OK) == 0)
            return candidate;
    }
    return std::nullopt;
}

ProcessResult runProcess(const fs::path& program, const std::vector<std::string>& arguments,
                         const fs::path& folder, const Budget& budget, std::size_t mostMemory) {
    std::vector<std::string> words{fs::absolute(program).string()};
    words.insert(words.end(), arguments.begin(), arguments.end());
    std::vector<char*> pointers(words.size() + 1);
    std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
    Pipe output;
    Pipe errors;
    Pipe failure;
    const pid_t id = fork();
    if (id < 0)
        fail("cannot start " + words[0]);
    if (id == 0 && mostMemory > 0)
        limitMemory(mostMemory);
    if (id == 0)
        become(pointers.data(), folder.c_str(), output, errors, failure);
    Child child(id);
    for (Pipe* pipe : {&output, &errors, &failure})
        pipe->closeWriter();
    // This pipe closes on `exec`, by when the group exists.
    std::string code;
    while (failure.reader() >= 0)
        failure.readSome(code);
    if (!code.empty())
        fail("cannot start " + words[0], static_cast<unsigned char>(code[0]));

    using enum ProcessResult::Ending;
    ProcessResult result;
    const auto overflows = [&] { return result.output.size() + result.errors.size() > mostOutputBytes; };
    const Stopwatch watch;
    bool reported = false;
    while (!hasEnded(id)) {
        if (watch.seconds() > quietSeconds && !std::exchange(reported, true))
            budget.report(std::string(waitingStage) + program.filename().string());
        if (budget.spent() || overflows()) {
            result.ending = budget.cancelled() ? Cancelled : overflows() ? TooMuchOutput : TimedOut;
            return result;
        }
        collect(output, errors, result, pollMilliseconds);
    }
    const int status = child.finish();
    while (!overflows() && collect(output, errors, result, 0)) {
    }
    result.ending = overflows() ? TooMuchOutput : WIFSIGNALED(status) ? Signalled : Exited;
    result.code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
    return result;
}

} // namespace proofwalk
