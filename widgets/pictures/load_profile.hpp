#pragma once

#include "widgets/pictures/schedule_scene.hpp"
#include "widgets/scale.hpp"
#include "widgets/theme.hpp"

#include <QFont>
#include <QRectF>

class QPainter;

namespace proofwalk {

/// How much of a shared resource is in use over time.
struct LoadProfile {
    struct Stretch {
        Value from = 0;
        Value to = 0;
        /// From the tasks that run here wherever they lie in their windows.
        Value certain = 0;
        /// With the narrowed tasks where the step rules them out, or in a contradiction all as drawn.
        Value tried = 0;
        bool operator==(const Stretch&) const = default;
    };

    ConstraintId constraint = 0;
    Value capacity = 0;
    std::vector<Stretch> stretches;
    /// By position in `ScheduleView::tasks`.
    std::map<std::size_t, Value> demands;
};

/// For the first few resources that tasks can share: those of the step, or without a step the model's.
std::vector<LoadProfile> loadProfilesOf(const Scene& scene, const ScheduleScene& schedule);

/// Draws the load and a line at the capacity, whose height it returns. An excess is hatched in `excess`.
double paintLoad(QPainter& painter, const QRectF& box, const LoadProfile& profile, const Scale& time,
                 Role excess, const Theme& theme);

} // namespace proofwalk
