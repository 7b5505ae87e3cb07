#pragma once

#include "core/formats/input.hpp"

#include <functional>

namespace proofwalk {

/// Hands over each line of a text file that may be packed, with its number from 1, until `take` returns
/// false. A packed file is never held whole. Returns false if it is damaged or cut off. Throws `InputError`
/// past the limits on the length of a line and on the unpacked size.
bool forEachLine(const InputFile& file, const std::function<bool(int, std::string_view)>& take);

} // namespace proofwalk
