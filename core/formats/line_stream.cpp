#include "core/formats/line_stream.hpp"

#include "core/formats/decode_text.hpp"
#include "core/formats/gzip.hpp"
#include "core/formats/size_limits.hpp"

namespace proofwalk {

bool forEachLine(const InputFile& file, const std::function<bool(int, std::string_view)>& take) {
    int number = 0;
    std::size_t total = 0;
    std::string pending;
    bool wanted = true;
    const auto split = [&](std::string_view piece) {
        total += piece.size();
        for (std::size_t end = 0; wanted && (end = piece.find('\n')) != std::string_view::npos;
             piece.remove_prefix(end + 1)) {
            limits::proofLines.require(number + 1, file.name);
            limits::proofLineBytes.require(pending.size() + end, file.name, number + 1);
            wanted =
                take(++number, pending.empty() ? piece.substr(0, end) : pending.append(piece.substr(0, end)));
            pending.clear();
        }
        if (wanted) {
            limits::unpackedBytes.require(total, file.name, number + 1);
            limits::proofLineBytes.require(pending.size() + piece.size(), file.name, number + 1);
            pending += piece;
        }
        return wanted;
    };
    bool whole = true;
    if (isGzip(file.bytes))
        whole = unpackGzip(file.bytes, split);
    else if (!hasByteOrderMark(file.bytes) && file.bytes.find('\0') == std::string::npos)
        split(file.bytes);
    else // Only an editor would have given it a byte-order mark or another encoding.
        split(decodeText(file.bytes, file.name));
    if (wanted && !pending.empty())
        take(++number, pending);
    return whole;
}

} // namespace proofwalk
