#pragma once

#include <span>
#include <string_view>

namespace proofwalk::fuzz {

struct Target {
    /// Also that of its folder in seeds/ and of its file in dictionaries/.
    std::string_view name;
    void (*read)(std::string_view bytes);
};

std::span<const Target> targets();

/// Whether the target accepted the bytes; an `InputError` is a proper refusal. Any other exception is a
/// finding, as is the `std::logic_error` for something accepted that breaks a promise of its reader.
bool accepts(const Target& target, std::string_view bytes);

} // namespace proofwalk::fuzz
