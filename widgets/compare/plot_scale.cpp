#include "widgets/compare/plot_scale.hpp"

#include <algorithm>
#include <cmath>

namespace proofwalk {
namespace {

QString tickLabel(double value, bool seconds) {
    if (!seconds)
        return QString::number(value, 'f', 0);
    return value < 1 ? QStringLiteral("%1 ms").arg(value * 1000) : QStringLiteral("%1 s").arg(value);
}

PlotScale logarithmicScale(double least, double most, bool seconds, int room) {
    // A range of a factor 4 always holds a tick of 1, 2 or 5.
    const double margin = std::max({1.25, std::pow(most / least, 0.06), std::sqrt(5 * least / most)});
    PlotScale scale{least / margin, most * margin, true, {}};
    const double decades = std::log10(scale.high / scale.low);
    const int stride = static_cast<int>(std::ceil(decades / room));
    const std::vector<double> multiples = decades * 3 <= room + 1 ? std::vector{1.0, 2.0, 5.0}
                                          : decades * 2 <= room   ? std::vector{1.0, 3.0}
                                                                  : std::vector{1.0};
    for (int power = static_cast<int>(std::floor(std::log10(scale.low))); std::pow(10, power) <= scale.high;
         ++power) {
        for (const double multiple : multiples) {
            const double value = multiple * std::pow(10, power);
            if (power % stride == 0 && value >= scale.low && value <= scale.high && (seconds || value >= 1))
                scale.ticks[value] = tickLabel(value, seconds);
        }
    }
    return scale;
}

PlotScale linearScale(double most, int room) {
    const double rough = std::max(1.0, most / room);
    const double unit = std::pow(10, std::floor(std::log10(rough)));
    const double step = unit * (rough <= unit ? 1 : rough <= 2 * unit ? 2 : rough <= 5 * unit ? 5 : 10);
    PlotScale scale{0, most * 1.12, false, {}};
    for (int tick = 0; tick * step <= scale.high; ++tick)
        scale.ticks[tick * step] = tickLabel(tick * step, false);
    return scale;
}

} // namespace

PlotScale PlotScale::fitting(const PlotAxis& axis, const std::vector<double>& values, int room) {
    if (values.empty())
        return {};
    if (axis.kind == PlotAxis::Kind::Names) {
        PlotScale scale{-0.4, static_cast<double>(axis.names.size()) - 0.6, false, {}};
        for (int index = 0; index < axis.names.size(); ++index)
            scale.ticks[index] = axis.names[index];
        return scale;
    }
    const bool seconds = axis.kind == PlotAxis::Kind::Seconds;
    // A file may hold any number at all, and the range must stay one that can be drawn.
    const auto bounded = [seconds](double value) { return std::clamp(value, seconds ? 1e-5 : 1, 1e12); };
    const double least = bounded(std::ranges::min(values));
    const double most = bounded(std::ranges::max(values));
    if (seconds || (axis.kind == PlotAxis::Kind::Size && most > 20 * least))
        return logarithmicScale(least, most, seconds, std::max(room, 3));
    return linearScale(most, std::max(room, 3));
}

double PlotScale::at(double share) const {
    return logarithmic ? low * std::pow(high / low, share) : low + ((high - low) * share);
}

double PlotScale::place(double value) const {
    return std::clamp(value, low, high);
}

} // namespace proofwalk
