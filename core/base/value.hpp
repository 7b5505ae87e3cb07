#pragma once

#include <cstdint>

namespace proofwalk {

using Value = std::int64_t;
/// Holds any sum of products that a valid model can form, so arithmetic on it needs no checks.
using Wide = __int128;

/// Positions in `Model::variables` and `Model::constraints`.
using VarId = int;
using ConstraintId = int;

/// No term of a valid model leaves [-valueLimit, valueLimit].
inline constexpr Value valueLimit = (Value{1} << 62) - 1;

inline Wide floorDiv(Wide top, Wide bottom) {
    if (bottom == 1)
        return top;
    if (bottom == -1)
        return -top;
    const Wide quotient = top / bottom;
    return quotient * bottom != top && (top < 0) != (bottom < 0) ? quotient - 1 : quotient;
}

inline Wide ceilDiv(Wide top, Wide bottom) {
    return -floorDiv(-top, bottom);
}

inline Wide magnitude(Wide number) {
    return number < 0 ? -number : number;
}

/// The number itself, or a value just outside every domain on the same side.
inline Value saturate(Wide number) {
    if (number > valueLimit)
        return valueLimit + 1;
    return number < -valueLimit ? -valueLimit - 1 : static_cast<Value>(number);
}

inline std::uint64_t mixHash(std::uint64_t hash, std::uint64_t item) {
    hash = (hash ^ item) * 0x9E3779B97F4A7C15ULL;
    hash ^= hash >> 29;
    return (hash * 0xBF58476D1CE4E5B9ULL) ^ (hash >> 32);
}

} // namespace proofwalk
