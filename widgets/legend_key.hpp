#pragma once

#include <cstdint>
#include <set>

namespace proofwalk {

/// A mark beyond the four roles, which the legend explains when a picture has it.
enum class LegendKey : std::uint8_t {
    Given,
    Found,
    Candidates,
    Shaded,
    Struck,
    Gone,
    Window,
    Hole,
    Order,
    Overrun,
    Load,
    Open,
    Feeds,
    Assumed,
};

using LegendKeys = std::set<LegendKey>;

} // namespace proofwalk
