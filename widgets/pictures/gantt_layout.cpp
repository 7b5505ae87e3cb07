#include "widgets/pictures/gantt_layout.hpp"

#include "widgets/marks.hpp"

#include <QCollator>

#include <algorithm>
#include <cmath>

namespace proofwalk {
namespace {

using Group = GanttLayout::Group;

constexpr double groupGap = 6;
/// To keep all tasks of a step in sight.
constexpr double tightestLane = 11;
constexpr double highestLane = 100;

std::vector<Group> groupsOf(const ScheduleView& view, const ScheduleScene& schedule, Grouping grouping,
                            bool onlyConcerned) {
    std::map<std::string, std::vector<std::size_t>> members;
    for (std::size_t task = 0; task < view.tasks.size(); ++task) {
        if (!onlyConcerned || schedule.tasks[task].concerned)
            members[grouping == Grouping::ByJob ? view.tasks[task].job : view.tasks[task].resource].push_back(
                task);
    }
    std::vector<Group> groups;
    groups.reserve(members.size());
    for (auto& [name, tasks] : members)
        groups.push_back({QString::fromStdString(name), std::move(tasks)});
    // M2 before M10. The C locale would ignore the numeric mode.
    QCollator collator{QLocale(QLocale::English)};
    collator.setNumericMode(true);
    std::ranges::sort(groups, [&](const Group& a, const Group& b) { return collator(a.name, b.name); });
    return groups;
}

double laneHeightIn(double roomHeight, const std::vector<Group>& groups) {
    double lanes = 0;
    for (const Group& group : groups) {
        lanes += static_cast<double>(group.tasks.size());
        roomHeight -= groupGap;
    }
    return (roomHeight - GanttLayout::axisHeight - GanttLayout::margin) / lanes;
}

} // namespace

GanttLayout::GanttLayout(const Scene& scene, const ScheduleScene& schedule, std::size_t loadCount,
                         const PictureStyle& style, QSizeF room)
    : width(room.width()) {
    const auto& view = std::get<ScheduleView>(scene.model->view);
    const double loadsHeight = loadHeight * static_cast<double>(loadCount);
    const auto roomForLane = [&] { return laneHeightIn(room.height() - loadsHeight, groups); };
    groups = groupsOf(view, schedule, style.grouping, false);
    if (scene.step && roomForLane() < lowestLane)
        groups = groupsOf(view, schedule, style.grouping, true);
    const double lane =
        std::floor(std::clamp(roomForLane(), scene.step ? tightestLane : lowestLane, highestLane));
    double top = axisHeight;
    for (Group& group : groups) {
        group.box = QRectF(margin, top, width - 2 * margin, lane * static_cast<double>(group.tasks.size()));
        for (const std::size_t task : group.tasks) {
            lanes[task] = QRectF(margin, top, group.box.width(), lane);
            top += lane;
        }
        top += groupGap;
    }
    top += loadsHeight;
    plot = QRectF(0, axisHeight, width, top - groupGap - axisHeight);
    height = std::max(room.height(), top + margin);
    font =
        sizedFont(style.font, std::clamp(lane * 0.55, std::min(11.0, lane - 1), std::max(13.0, width / 62)));
    bold = sizedFont(font, font.pixelSize(), true);
    layOutColumns(scene, schedule, loadCount > 0, style);
}

// From all tasks, shown or not, so that the axis stands still from step to step.
void GanttLayout::layOutColumns(const Scene& scene, const ScheduleScene& schedule, bool hasLoads,
                                const PictureStyle& style) {
    const auto& view = std::get<ScheduleView>(scene.model->view);
    std::string longestName;
    time.low = valueLimit;
    time.high = view.deadline.value_or(-valueLimit);
    for (std::size_t task = 0; task < view.tasks.size(); ++task) {
        if (view.tasks[task].name.size() > longestName.size())
            longestName = view.tasks[task].name;
        const TaskState& state = schedule.tasks[task];
        // A solution needs no room for the windows that it started from.
        const bool placed = scene.isSolution ||
                            (!scene.step && !scene.assumes() && scene.after[view.tasks[task].start].fixed());
        time.low = std::min(time.low, state.declared.opens);
        const Value shownEnd = saturate(Wide{state.shownStart} + view.tasks[task].duration);
        time.high = std::max({time.high, shownEnd, placed ? shownEnd : state.declared.closes});
    }
    for (const Group& group : groups)
        groupWidth = std::max(groupWidth, textWidth(bold, group.name) + 14);
    groupWidth = std::min(groupWidth, width * 0.14);
    const double nameWidth = textWidth(bold, QString::fromStdString(longestName)) * 1.1;
    plot.setLeft(margin + groupWidth + std::min(nameWidth, width * 0.18) + 16);
    const bool hasNotes = scene.step || scene.assumes() || hasLoads;
    const double notesWidth = hasNotes ? std::min(font.pixelSize() * 12.5, width * 0.27) : 20;
    plot.setRight(std::max(plot.left() + 1, width - margin - notesWidth));
    overhang = plot.width() * (style.zoom - 1);
    time.left = plot.left() - style.pan * overhang;
    time.right = time.left + plot.width() + overhang;
}

QRectF GanttLayout::spanIn(std::size_t task, Value from, Value to, double share) const {
    const QRectF& lane = lanes.at(task);
    // Cut off well out of sight, so that a deep zoom costs no more to paint.
    const auto pixelOf = [&](Value moment) {
        return std::clamp(time.pixelOf(moment), plot.left() - 60, plot.right() + 60);
    };
    const double left = pixelOf(from);
    const double thickness = lane.height() * share;
    return {left, lane.center().y() - thickness / 2, std::max(2.0, pixelOf(to) - left), thickness};
}

bool GanttLayout::isInSight(Value moment) const {
    return std::abs(time.pixelOf(moment) - plot.center().x()) <= plot.width() / 2 + 1;
}

double GanttLayout::tickWidth() const {
    return std::max(textWidth(font, QString::number(time.high)), textWidth(font, QString::number(time.low))) +
           18;
}

std::vector<Value> GanttLayout::ticks() const {
    std::vector<Value> values = time.ticks(tickWidth());
    std::erase_if(values, [&](Value tick) { return !isInSight(tick); });
    return values;
}

} // namespace proofwalk
