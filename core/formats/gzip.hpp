#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

namespace proofwalk {

bool isGzip(std::string_view bytes);

/// Without any ".gz".
inline std::filesystem::path unpackedName(std::filesystem::path path) {
    return path.extension() == ".gz" ? path.replace_extension() : path;
}

/// Hands over the unpacked bytes piece by piece, until `take` returns false. Returns false if the data is
/// damaged or cut off; what came before that has been handed over.
bool unpackGzip(std::string_view bytes, const std::function<bool(std::string_view)>& take);

} // namespace proofwalk
