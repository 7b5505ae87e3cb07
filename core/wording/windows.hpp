#pragma once

#include "core/wording/phrases.hpp"

#include <optional>

namespace proofwalk::wording {

/// A task, reduced to the time in which it may run.
struct Window {
    std::string name;
    Wide duration = 0;
    Wide demand = 0;
    Wide earliestStart = 0;
    Wide latestEnd = 0;

    Wide earliestEnd() const { return earliestStart + duration; }
    Wide latestStart() const { return latestEnd - duration; }
    std::string takes() const { return name + " takes " + numberText(duration); }
};

using Windows = std::vector<Window>;

/// Tasks that cannot run one at a time in any order, none of them needless. Nothing if there is an order, or
/// if there are too many tasks to tell.
std::optional<Windows> tasksWithNoOrder(Windows tasks);

} // namespace proofwalk::wording
