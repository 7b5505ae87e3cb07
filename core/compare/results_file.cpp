#include "core/compare/results_file.hpp"

#include "core/formats/output.hpp"

#include <cerrno>
#include <system_error>

#include <sys/file.h>
#include <unistd.h>

namespace proofwalk {
namespace {

std::string lastError() {
    return std::generic_category().message(errno);
}

} // namespace

ResultsFile::ResultsFile(const std::filesystem::path& path, bool resume)
    : path_(path), stream_(std::fopen(path.c_str(), "abe"), std::fclose) {
    if (!stream_)
        fail(lastError());
    // A buffer would keep the rest of a row that failed, and write it on closing.
    std::setvbuf(stream_.get(), nullptr, _IONBF, 0);
    std::error_code ignored;
    const bool regular = std::filesystem::is_regular_file(path, ignored);
    // Some network file systems have no locks, which is no reason to refuse them.
    if (regular && flock(fileno(stream_.get()), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        fail("another comparison is writing to it; give each shard a file of its own");
    if (!regular || std::filesystem::file_size(path, ignored) == 0)
        write(csvHeader());
    else if (resume)
        takeUp(loadFile(path).bytes);
    else
        fail("it exists already; add --resume to finish it, or remove it, or choose another name");
}

void ResultsFile::takeUp(const std::string& bytes) {
    const std::string header = csvHeader();
    const std::size_t whole = bytes.rfind('\n') + 1;
    if (!header.starts_with(bytes)) {
        const std::string columns = header.substr(0, header.size() - 1);
        if (!bytes.starts_with(header) && !bytes.starts_with(columns + "\r\n"))
            fail("its first line is not the header that compare writes, so it cannot be resumed");
        earlier_ = readResultsCsv({{path_, bytes.substr(0, whole)}});
    }
    if (whole < bytes.size() && ftruncate(fileno(stream_.get()), static_cast<off_t>(whole)) != 0)
        fail(lastError());
    if (whole == 0)
        write(header);
}

void ResultsFile::write(std::string_view bytes) {
    const off_t whole = lseek(fileno(stream_.get()), 0, SEEK_END);
    if (std::fwrite(bytes.data(), 1, bytes.size(), stream_.get()) == bytes.size())
        return;
    const std::string cause = lastError();
    const bool kept = whole >= 0 && ftruncate(fileno(stream_.get()), whole) == 0 && whole > 0;
    fail(kept ? cause + "; the finished rows are kept, and the same command with --resume goes on" : cause);
}

void ResultsFile::fail(const std::string& cause) const {
    throw OutputError("cannot write " + path_.string() + ": " + cause);
}

} // namespace proofwalk
