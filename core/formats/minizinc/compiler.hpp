#pragma once

#include "core/process/process.hpp"

#include <set>
#include <string>

namespace proofwalk {

/// The installed compiler, with a private folder that holds our solver library.
class MiniZinc {
public:
    struct File {
        std::string name;
        std::string_view text;
    };

    struct Place {
        /// A position among the files that were compiled.
        std::size_t file = 0;
        int line = 0;
        int column = 0;
    };

    struct Message {
        std::string text;
        /// The innermost place in those files, if it has any.
        std::optional<Place> place;
        /// The names of the other files through which the calls led.
        std::vector<std::string> libraryFiles;
    };

    struct Result {
        std::string output;
        std::optional<Message> error;
        std::vector<Message> warnings;
        /// What the model printed with `trace`.
        std::string traced;
    };

    /// With the standard library alone, it can only `solve`.
    enum class Library : std::uint8_t { Ours, Standard };

    /// Throws `std::system_error`. So do the others, which may also throw `Interrupted`.
    MiniZinc(std::filesystem::path program, Budget budget, Library library = Library::Ours);

    /// It need not exist.
    std::filesystem::path standardLibrary() const;
    /// Checks the files, and gives the type of each declaration as JSON.
    Result types(const std::vector<File>& files) const;
    /// Gives FlatZinc that is not optimised.
    Result compile(const std::vector<File>& files) const { return compile(files, {}); }
    Result compile(const std::vector<File>& files, const std::vector<std::string>& flags) const;
    /// Runs a solver on the standard library. The output has a line of JSON for each solution and status.
    Result solve(const std::vector<File>& files, const std::vector<std::string>& flags) const;

private:
    void emptyReifiedForms() const;
    bool switchReifiedForm(const Message& error) const;
    Result run(const std::vector<File>& files, std::vector<std::string> arguments) const;

    std::filesystem::path program_;
    Budget budget_;
    TemporaryFolder folder_;
    /// The files of our library that have been emptied or put back after an error.
    mutable std::set<std::string> switched_;
};

} // namespace proofwalk
