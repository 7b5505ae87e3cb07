#pragma once

#include "widgets/pictures/picture.hpp"
#include "widgets/pictures/schedule_scene.hpp"
#include "widgets/scale.hpp"

namespace proofwalk {

/// Where the parts of a Gantt chart lie: the axis, below it the lanes in their groups, then the loads.
struct GanttLayout {
    struct Group {
        QString name;
        std::vector<std::size_t> tasks;
        QRectF box;
    };

    static constexpr double margin = 10;
    static constexpr double axisHeight = 44;
    static constexpr double loadHeight = 72;
    /// Rather than go lower, a step leaves out the tasks that it does not concern.
    static constexpr double lowestLane = 16;

    GanttLayout(const Scene& scene, const ScheduleScene& schedule, std::size_t loadCount,
                const PictureStyle& style, QSizeF room);

    /// A stretch of time along the middle of the task's lane, as thick as this share of it.
    QRectF spanIn(std::size_t task, Value from, Value to, double share) const;
    bool isInSight(Value moment) const;
    /// Those in sight.
    std::vector<Value> ticks() const;
    double tickWidth() const;

    std::vector<Group> groups;
    /// By task; only those shown have one.
    std::map<std::size_t, QRectF> lanes;
    QFont font;
    QFont bold;
    double width;
    double height = 0;
    double groupWidth = 0;
    /// The part of the picture in which time runs, loads included.
    QRectF plot;
    double overhang = 0;
    Scale time;

private:
    void layOutColumns(const Scene& scene, const ScheduleScene& schedule, bool hasLoads,
                       const PictureStyle& style);
};

} // namespace proofwalk
