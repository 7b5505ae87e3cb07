#pragma once

#include "core/base/value.hpp"

#include <vector>

namespace proofwalk {

/// Maps the values `low` to `high`, which may lie 2^63 apart, on the pixels `left` to `right`.
struct Scale {
    Value low = 0;
    Value high = 1;
    double left = 0;
    double right = 1;

    /// Values beyond either end land on that end.
    double pixelOf(Value value) const;
    /// The multiples of a round number (1, 2 or 5 times a power of ten) at least `spacing` pixels apart.
    std::vector<Value> ticks(double spacing) const;
};

} // namespace proofwalk
