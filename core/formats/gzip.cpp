#include "core/formats/gzip.hpp"

#include "core/formats/decode_text.hpp"
#include "core/formats/size_limits.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <memory>
#include <vector>

namespace proofwalk {

bool isGzip(std::string_view bytes) {
    return bytes.starts_with("\x1f\x8b");
}

bool unpackGzip(std::string_view bytes, const std::function<bool(std::string_view)>& take) {
    constexpr int gzipOnly = MAX_WBITS + 16;
    z_stream stream{};
    if (inflateInit2(&stream, gzipOnly) != Z_OK)
        throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());
    std::vector<char> piece(1 << 16);
    for (;;) {
        stream.next_out = reinterpret_cast<Bytef*>(piece.data());
        stream.avail_out = static_cast<uInt>(piece.size());
        const int status = inflate(&stream, Z_NO_FLUSH);
        if (!take({piece.data(), piece.size() - stream.avail_out}))
            return true;
        if (status == Z_STREAM_END && stream.avail_in == 0)
            return true;
        // Several packed files may stand one after another.
        if (status == Z_STREAM_END ? inflateReset(&stream) != Z_OK : status != Z_OK)
            return false;
    }
}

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
