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
    ShadedClash,
    Struck,
    Gone,
    Window,
    Hole,
    Order,
    Overrun,
    Load,
    Open,
    Truth,
    Feeds,
    Assumed,
    Waived,
    /// No mark: the picture is of a solution, in which nothing has a role.
    Solution,
};

using LegendKeys = std::set<LegendKey>;

} // namespace proofwalk
