#pragma once

#include "core/process/process.hpp"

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
    };

    struct Message {
        std::string text;
        /// The innermost place in those files, if it has any.
        std::optional<Place> place;
    };

    struct Result {
        std::string output;
        std::optional<Message> error;
        std::vector<Message> warnings;
    };

    /// Throws `std::system_error`. So do the others, which may also throw `Interrupted`.
    MiniZinc(std::filesystem::path program, Budget budget);

    /// It need not exist.
    std::filesystem::path standardLibrary() const;
    /// Checks the files, and gives the type of each declaration as JSON.
    Result types(const std::vector<File>& files) const;
    /// Gives FlatZinc that is not optimised.
    Result compile(const std::vector<File>& files) const;

private:
    Result run(const std::vector<File>& files, std::vector<std::string> arguments) const;

    std::filesystem::path program_;
    Budget budget_;
    TemporaryFolder folder_;
};

} // namespace proofwalk
