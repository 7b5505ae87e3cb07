#include "core/formats/json_place.hpp"

#include "core/base/phrases.hpp"

#include <charconv>
#include <limits>

namespace proofwalk {
namespace {

std::string describe(const Json& value) {
    switch (value.type) {
    case Json::Type::Null:
        return "null";
    case Json::Type::Boolean:
        return value.integer != 0 ? "true" : "false";
    case Json::Type::Integer:
        return std::to_string(value.integer);
    case Json::Type::Real:
        return shortened(value.text, 40);
    case Json::Type::String:
        return "the text " + inQuotes(value.text);
    case Json::Type::Array:
        return "a list";
    case Json::Type::Object:
        break;
    }
    return "an object";
}

} // namespace

JsonPlace JsonPlace::inside(const std::string& part) const {
    return JsonPlace(file_, name_.empty() ? part : name_ + ", " + part);
}

void JsonPlace::fail(const Json& at, const std::string& cause, InputError::Kind kind) const {
    throw InputError(kind, std::string(file_), at.line, name_.empty() ? cause : name_ + ": " + cause);
}

void JsonPlace::failType(const Json& value, std::string_view wanted) const {
    const std::string subject = value.key.empty() ? "expected " : inQuotes(value.key) + " must be ";
    fail(value, subject + std::string(wanted) + ", not " + describe(value));
}

const Json& JsonPlace::member(const Json& parent, std::string_view key) const {
    object(parent);
    const Json* found = parent.find(key);
    if (found == nullptr)
        fail(parent, inQuotes(key) + " is missing");
    return *found;
}

const std::vector<Json>& JsonPlace::object(const Json& value) const {
    if (value.type != Json::Type::Object)
        failType(value, "an object");
    return value.items;
}

const std::vector<Json>& JsonPlace::array(const Json& value) const {
    if (value.type != Json::Type::Array)
        failType(value, "a list");
    return value.items;
}

const std::string& JsonPlace::string(const Json& value) const {
    if (!value.isString())
        failType(value, "text in quotes");
    return value.text;
}

Value JsonPlace::integer(const Json& value) const {
    Value number = value.integer;
    bool fits = true;
    if (value.type == Json::Type::Real) {
        // Scripts often write 3.0 for 3. The digits are read as such, because a double would round them.
        const char* const end = value.text.data() + value.text.size();
        const auto [stop, error] = std::from_chars(value.text.data(), end, number);
        if (std::string_view(stop, end).find_first_not_of(".0") != std::string_view::npos)
            failType(value, "an integer in plain digits");
        fits = error == std::errc();
    } else if (value.type != Json::Type::Integer && value.type != Json::Type::Boolean) {
        failType(value, "an integer");
    }
    if (!fits || number > valueLimit || number < -valueLimit)
        fail(value, "the number " + describe(value) + " exceeds 62 bits", InputError::Kind::Limit);
    return number;
}

int JsonPlace::count(const Json& value) const {
    const Value number = integer(value);
    if (number < 0 || number > std::numeric_limits<int>::max())
        failType(value, "from 0 to " + std::to_string(std::numeric_limits<int>::max()));
    return static_cast<int>(number);
}

double JsonPlace::real(const Json& value) const {
    if (value.type != Json::Type::Integer && value.type != Json::Type::Real)
        failType(value, "a number");
    auto number = static_cast<double>(value.integer);
    std::from_chars(value.text.data(), value.text.data() + value.text.size(), number);
    return number;
}

const std::vector<Json>& JsonPlace::optionalArray(const Json& parent, std::string_view key) const {
    static const std::vector<Json> none;
    const Json* value = parent.find(key);
    return value != nullptr ? array(*value) : none;
}

std::string JsonPlace::optionalString(const Json& parent, std::string_view key) const {
    const Json* value = parent.find(key);
    return value != nullptr ? string(*value) : std::string();
}

bool JsonPlace::optionalFlag(const Json& parent, std::string_view key) const {
    const Json* value = parent.find(key);
    if (value != nullptr && value->type != Json::Type::Boolean)
        failType(*value, "true or false");
    return value != nullptr && value->integer != 0;
}

void JsonPlace::requireFormat(const Json& document, std::string_view format) const {
    const Json& declared = member(document, "format");
    if (string(declared) != format)
        failType(declared, inQuotes(format));
    const Json& version = member(document, "version");
    if (integer(version) > formatVersion)
        fail(version,
             "this is version " + describe(version) + " of " + std::string(format) +
                 ", but this program reads up to version " + std::to_string(formatVersion) +
                 "; a newer Proofwalk is needed",
             InputError::Kind::NewerVersion);
    if (integer(version) < 1)
        failType(version, "at least 1");
}

} // namespace proofwalk
