#include "widgets/scale.hpp"

#include <algorithm>

namespace proofwalk {

double Scale::pixelOf(Value value) const {
    if (high <= low)
        return left;
    // Subtracting first keeps neighbours apart where a double could not tell them from each other.
    const Wide offset = Wide{std::clamp(value, low, high)} - low;
    return left + (right - left) * static_cast<double>(offset) / static_cast<double>(Wide{high} - low);
}

std::vector<Value> Scale::ticks(double spacing) const {
    if (high <= low || right - left < spacing)
        return {low};
    const double least = static_cast<double>(Wide{high} - low) * spacing / (right - left);
    Wide step = 1;
    for (int round = 0; static_cast<double>(step) < least; ++round)
        step = round % 3 == 1 ? step / 2 * 5 : step * 2;
    std::vector<Value> values;
    for (Wide tick = ceilDiv(low, step) * step; tick <= high; tick += step)
        values.push_back(static_cast<Value>(tick));
    return values;
}

} // namespace proofwalk
