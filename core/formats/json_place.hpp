#pragma once

#include "core/base/value.hpp"
#include "core/formats/input_error.hpp"
#include "core/formats/json.hpp"

namespace proofwalk {

/// A part of a JSON file, such as one constraint. It hands out values of the type asked for, or throws an
/// `InputError` that names the file, the line and this part.
class JsonPlace {
public:
    /// `file` must outlive the place.
    explicit JsonPlace(std::string_view file, std::string name = {}) : file_(file), name_(std::move(name)) {}

    JsonPlace inside(const std::string& part) const;

    [[noreturn]] void fail(const Json& at, const std::string& cause,
                           InputError::Kind kind = InputError::Kind::Invalid) const;

    const Json& member(const Json& parent, std::string_view key) const;
    const std::vector<Json>& object(const Json& value) const;
    const std::vector<Json>& array(const Json& value) const;
    const std::string& string(const Json& value) const;
    /// Within the range of values. `true` and `false` count as 1 and 0.
    Value integer(const Json& value) const;
    /// A line, a size or the like: from 0 to the largest `int`.
    int count(const Json& value) const;
    double real(const Json& value) const;

    // An absent key gives an empty list, empty text or false.
    const std::vector<Json>& optionalArray(const Json& parent, std::string_view key) const;
    std::string optionalString(const Json& parent, std::string_view key) const;
    bool optionalFlag(const Json& parent, std::string_view key) const;

    /// Refuses a document of another format, or of a version that this program does not know.
    void requireFormat(const Json& document, std::string_view format) const;

private:
    [[noreturn]] void failType(const Json& value, std::string_view wanted) const;

    std::string_view file_;
    std::string name_;
};

/// The newest version of both JSON formats.
inline constexpr int formatVersion = 2;

} // namespace proofwalk
