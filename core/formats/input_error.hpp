#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace proofwalk {

/// Bad input. `what()` is ready to show: it names the file, the place in it and the cause.
class InputError : public std::runtime_error {
public:
    enum class Kind : std::uint8_t {
        Unreadable,
        Encoding,
        Syntax,
        /// No known format, or files that do not make one input.
        Unrecognised,
        /// A proof came alone, and its model is not beside it.
        NeedsModel,
        /// A job shop came without a deadline. The error is a `DeadlineNeeded`.
        NeedsDeadline,
        NewerVersion,
        /// Well-formed, but it breaks a rule of its format.
        Invalid,
        /// Too large, too deep, or beyond 62 bits.
        Limit,
        /// An explanation that cannot be one of this model. For `check` that is a finding, not bad input.
        Mismatch,
    };

    /// Lines count from 1; 0 stands for the file as a whole.
    InputError(Kind kind, const std::string& file, int line, const std::string& cause);

    Kind kind() const { return kind_; }
    const std::string& file() const { return file_; }
    int line() const { return line_; }

private:
    Kind kind_;
    std::string file_;
    int line_;
};

/// A piece of the input for a message: in quotes, and cut short if it is long.
std::string inQuotes(std::string_view text);

} // namespace proofwalk
