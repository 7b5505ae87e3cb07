#include "core/compare/summary.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/explain/explain.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

namespace proofwalk {
namespace {

using Rows = std::vector<const ResultRow*>;

template <class Figure>
Average averageOf(const Rows& rows, const Figure& figure) {
    if (rows.empty())
        return {};
    std::vector<double> values = transformed(
        rows, [&](const ResultRow* row) { return static_cast<double>(std::invoke(figure, *row)); });
    std::ranges::sort(values);
    const std::size_t count = values.size();
    return {std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(count),
            std::midpoint(values[(count - 1) / 2], values[count / 2])};
}

void takeAverages(ContenderSummary& line, const Rows& rows) {
    line.seconds = averageOf(rows, &ResultRow::seconds);
    line.length = averageOf(rows, &ResultRow::length);
    line.maxStep = averageOf(rows, &ResultRow::maxStep);
    if (!std::ranges::all_of(rows,
                             [](const ResultRow* row) { return row->stages.size() == stageColumns.size(); }))
        return;
    for (std::size_t stage = 0; stage < stageColumns.size(); ++stage)
        line.stages.push_back(averageOf(rows, [&](const ResultRow& row) { return row.stages[stage]; }));
}

void markFront(std::vector<ContenderSummary>& lines, Average ContenderSummary::*quality,
               bool ContenderSummary::*mark) {
    const auto points = transformed(lines, [&](const ContenderSummary& line) {
        return std::pair(line.seconds.mean, (line.*quality).mean);
    });
    for (const std::size_t position : paretoFront(points))
        lines[position].*mark = true;
}

std::string averageText(const Average& average, int decimals) {
    return decimalText(average.mean, decimals) + " (" + decimalText(average.median, decimals) + ')';
}

/// The first and last columns hold words, and those between them numbers.
std::string aligned(const std::vector<Phrases>& table) {
    std::vector<std::size_t> widths(table[0].size());
    for (const Phrases& cells : table) {
        for (std::size_t column = 0; column < cells.size(); ++column)
            widths[column] = std::max(widths[column], cells[column].size());
    }
    std::string text;
    for (const Phrases& cells : table) {
        text.append(cells[0]).append(widths[0] - cells[0].size(), ' ');
        for (std::size_t column = 1; column + 1 < cells.size(); ++column)
            text.append(widths[column] - cells[column].size() + 2, ' ').append(cells[column]);
        text.append(cells.back().empty() ? "" : "  ").append(cells.back()).append("\n");
    }
    return text;
}

} // namespace

std::vector<Contender> contendersOf(const std::vector<ResultRow>& rows) {
    std::vector<Contender> found;
    for (const ResultRow& row : rows) {
        if (std::ranges::find(found, row.contender) == found.end())
            found.push_back(row.contender);
    }
    std::ranges::sort(found, {}, [](const Contender& contender) {
        const std::span<const MethodInfo> known = methods();
        return std::tuple(std::ranges::find(known, contender.method, &MethodInfo::name) - known.begin(),
                          contender.method, contender.maxStep);
    });
    return found;
}

Summary summarise(const std::vector<ResultRow>& rows, const std::vector<Contender>& chosen) {
    std::map<std::pair<std::string_view, std::uint64_t>, Rows> byInstance;
    for (const ResultRow& row : rows) {
        const auto contender = std::ranges::find(chosen, row.contender);
        if (contender != chosen.end())
            byInstance.try_emplace({row.model.name, row.seed}, chosen.size())
                .first->second[contender - chosen.begin()] = &row;
    }
    Summary summary{byInstance.size(), 0, std::vector<ContenderSummary>(chosen.size())};
    std::vector<Rows> common(chosen.size());
    const auto finished = [](const ResultRow* row) { return row != nullptr && row->finished(); };
    for (const auto& [instance, runs] : byInstance) {
        const bool isCommon = std::ranges::all_of(runs, finished);
        summary.common += isCommon ? 1 : 0;
        for (std::size_t k = 0; k < chosen.size(); ++k) {
            summary.contenders[k].runs += runs[k] != nullptr ? 1 : 0;
            summary.contenders[k].finished += finished(runs[k]) ? 1 : 0;
            if (isCommon)
                common[k].push_back(runs[k]);
        }
    }
    for (std::size_t k = 0; k < chosen.size(); ++k) {
        summary.contenders[k].contender = chosen[k];
        if (summary.common > 0)
            takeAverages(summary.contenders[k], common[k]);
    }
    if (summary.common > 0) {
        markFront(summary.contenders, &ContenderSummary::maxStep, &ContenderSummary::bestForMaxStep);
        markFront(summary.contenders, &ContenderSummary::length, &ContenderSummary::bestForLength);
    }
    return summary;
}

std::vector<std::size_t> paretoFront(const std::vector<std::pair<double, double>>& points) {
    std::vector<std::size_t> order(points.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t position) { return std::pair(points[position], position); });
    std::vector<std::size_t> front;
    for (const std::size_t position : order) {
        if (front.empty() || points[position].second < points[front.back()].second ||
            points[position] == points[front.back()])
            front.push_back(position);
    }
    return front;
}

std::string summaryText(const Summary& summary) {
    std::vector<Phrases> table{{"method", "finished", "seconds", "length", "max_step", "best trade-off for"}};
    for (const ContenderSummary& line : summary.contenders) {
        const auto figure = [&](const Average& average, int decimals) {
            return summary.common > 0 ? averageText(average, decimals) : "-";
        };
        table.push_back({printable(line.contender.label()),
                         std::to_string(line.finished) + '/' + std::to_string(line.runs),
                         figure(line.seconds, 4), figure(line.length, 1), figure(line.maxStep, 1),
                         std::string(line.bestForLength ? "length" : "") +
                             (line.bestForLength && line.bestForMaxStep ? ", " : "") +
                             (line.bestForMaxStep ? "max_step" : "")});
    }
    return aligned(table) +
           (summary.common == 0
                ? "No instance was finished by every method, so there are no means.\n"
                : "Means (medians) over the " + std::to_string(summary.common) + " of " +
                      counted(summary.instances, "instance") + " that every method finished.\n");
}

} // namespace proofwalk
