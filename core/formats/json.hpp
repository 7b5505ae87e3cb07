#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace proofwalk {

/// A JSON value that remembers its line, so that a fault in its meaning can be located too.
struct Json {
    /// `Real` is any number that is not written as an integer of 64 bits.
    enum class Type : std::uint8_t { Null, Boolean, Integer, Real, String, Array, Object };

    Type type = Type::Null;
    int line = 0;
    /// Also 0 or 1 for a Boolean.
    std::int64_t integer = 0;
    /// A string, or a real as it was written.
    std::string text;
    /// The key under which an object holds this value.
    std::string key;
    /// The items of an array, or the members of an object in the order of the file.
    std::vector<Json> items;

    bool isString() const { return type == Type::String; }
    /// A member of this object. Null if it is absent or `null`, or this is no object.
    const Json* find(std::string_view name) const;
};

/// Refuses repeated keys, which would hide one of the values. Throws `InputError`.
Json parseJson(std::string_view text, const std::string& file);

} // namespace proofwalk
