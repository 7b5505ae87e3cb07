#pragma once

#include "core/formats/input.hpp"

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

/// Hands over each line of a text file that may be packed, with its number from 1, until `take` returns
/// false. A packed file is never held whole. Returns false if it is damaged or cut off. Throws `InputError`
/// past the limits on the length of a line and on the unpacked size.
bool forEachLine(const InputFile& file, const std::function<bool(int, std::string_view)>& take);

} // namespace proofwalk
