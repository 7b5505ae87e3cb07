#pragma once

#include <filesystem>
#include <stdexcept>
#include <string_view>

namespace proofwalk {

/// `what()` is ready to show: it names the destination and the cause.
class OutputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Replaces the file in one move, so that a failure leaves the old one whole. A symbolic link stays a link
/// and the file keeps its permissions. Devices, pipes and /dev/stdout are written in place.
/// Throws `OutputError`.
void saveFile(const std::filesystem::path& path, std::string_view bytes);

/// Throws `OutputError`.
void writeStandardOutput(std::string_view bytes);

} // namespace proofwalk
