#include "core/formats/gzip.hpp"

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

} // namespace proofwalk
