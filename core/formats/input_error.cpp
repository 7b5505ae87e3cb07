#include "core/formats/input_error.hpp"

#include "core/base/phrases.hpp"

namespace proofwalk {
namespace {

std::string prefix(const std::string& file, int line) {
    if (file.empty())
        return {};
    return file + (line > 0 ? ", line " + std::to_string(line) : "") + ": ";
}

} // namespace

InputError::InputError(Kind kind, const std::string& file, int line, const std::string& cause)
    : std::runtime_error(printable(prefix(file, line) + cause)), kind_(kind), file_(file), line_(line) {}

std::string inQuotes(std::string_view text) {
    return '"' + shortened(text, 60) + '"';
}

} // namespace proofwalk
