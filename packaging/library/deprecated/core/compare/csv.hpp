#include "core/formats/format.hpp"

namespace proofwalk {

/// Whether a file that starts with these bytes holds the results of a comparison.
[[deprecated("use likelyFormat")]] inline bool looksLikeResultsCsv(std::string_view start) {
    const FileFormat* format = likelyFormat({"", std::string(start.substr(0, start.find('\n')))});
    return format != nullptr && format->role == FileRole::Results;
}

} // namespace proofwalk
