#pragma once

#include "core/compare/csv.hpp"

#include <cstdio>

namespace proofwalk {

/// A CSV that grows by whole rows, each flushed at once. It is locked against a second comparison.
class ResultsFile {
public:
    /// A file that is not empty is refused, unless it holds results and `resume` is set; a half-written last
    /// line is then removed. Throws `OutputError` and `InputError`.
    ResultsFile(const std::filesystem::path& path, bool resume);

    /// What the file held.
    const Results& earlier() const { return earlier_; }
    /// Throws `OutputError`.
    void append(const ResultRow& row) { write(csvLine(row)); }

private:
    void write(std::string_view bytes);
    void takeUp(const std::string& bytes);
    [[noreturn]] void fail(const std::string& cause) const;

    std::filesystem::path path_;
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream_;
    Results earlier_;
};

} // namespace proofwalk
