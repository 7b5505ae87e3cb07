#include "widgets/pictures/load_profile.hpp"

#include "core/base/sorted.hpp"
#include "core/model/shapes.hpp"
#include "widgets/marks.hpp"

#include <QPainter>

#include <algorithm>

namespace proofwalk {
namespace {

constexpr std::size_t mostProfiles = 4;

struct Change {
    Wide certain = 0;
    Wide tried = 0;
};

/// A start that the step rules out: the earliest if that is lost, else the latest, else the first.
std::optional<Value> lostStart(const Domain& before, const Domain& after) {
    const Domain lost = before.without(after);
    if (lost.empty())
        return std::nullopt;
    return lost.min() != before.min() && lost.max() == before.max() ? lost.max() : lost.min();
}

LoadProfile profileOf(const shapes::Resource& resource, const Scene& scene, const ScheduleScene& schedule) {
    const std::vector<ScheduleTask>& tasks = std::get<ScheduleView>(scene.model->view).tasks;
    LoadProfile profile{.capacity = resource.capacity};
    std::map<Value, Change> changes;
    const auto add = [&](Wide Change::*load, Value from, Wide to, Value demand) {
        if (from < to) {
            changes[from].*load += demand;
            changes[saturate(to)].*load -= demand;
        }
    };
    // Only one task is tried out, since two that are both misplaced would prove nothing.
    bool triedOne = false;
    for (const shapes::Resource::Task& task : resource.tasks) {
        const Domain& before = scene.before[task.start];
        if (before.empty())
            continue;
        const auto lane = static_cast<std::size_t>(
            std::ranges::find(tasks, task.start, &ScheduleTask::start) - tasks.begin());
        Value earliest = before.min();
        Value latest = before.max();
        std::optional<Value> tried;
        if (lane < tasks.size()) {
            const TaskState& state = schedule.tasks[lane];
            profile.demands[lane] = task.demand;
            earliest = state.before.opens;
            latest = saturate(Wide{state.before.closes} - tasks[lane].duration);
            if (scene.isContradiction())
                tried = state.shownStart;
        }
        if (!scene.isContradiction() && !triedOne) {
            tried = lostStart(before, scene.after[task.start]);
            triedOne = tried.has_value();
        }
        add(&Change::certain, latest, Wide{earliest} + task.duration, task.demand);
        add(&Change::tried, tried.value_or(latest), Wide{tried.value_or(earliest)} + task.duration,
            task.demand);
    }
    Change load;
    std::optional<Value> from;
    for (const auto& [time, change] : changes) {
        if (from && (load.certain > 0 || load.tried > 0))
            profile.stretches.push_back({*from, time, saturate(load.certain), saturate(load.tried)});
        load = {load.certain + change.certain, load.tried + change.tried};
        from = time;
    }
    // Where the certain load is too much already, guesses would only distract.
    if (std::ranges::any_of(profile.stretches,
                            [&](const auto& part) { return part.certain > profile.capacity; })) {
        for (LoadProfile::Stretch& stretch : profile.stretches)
            stretch.tried = stretch.certain;
    }
    return profile;
}

} // namespace

std::vector<LoadProfile> loadProfilesOf(const Scene& scene, const ScheduleScene& schedule) {
    const std::vector<ConstraintId> candidates =
        scene.step ? scene.step->constraints : firstIndices(scene.model->constraints.size());
    std::vector<LoadProfile> profiles;
    for (const ConstraintId constraint : candidates) {
        const Expr& expr = scene.model->constraints[constraint].expr;
        if (profiles.size() == mostProfiles)
            continue;
        if (const auto resource = shapes::asResource(expr); resource && resource->capacity > 1) {
            profiles.push_back(profileOf(*resource, scene, schedule));
            profiles.back().constraint = constraint;
        }
    }
    return profiles;
}

double paintLoad(QPainter& painter, const QRectF& box, const LoadProfile& profile, const Scale& time,
                 Role excess, const Theme& theme) {
    Value peak = profile.capacity;
    for (const LoadProfile::Stretch& stretch : profile.stretches)
        peak = std::max({peak, stretch.certain, stretch.tried});
    const Scale load{0, peak, box.bottom(), box.top()};
    for (const LoadProfile::Stretch& stretch : profile.stretches) {
        const double left = std::max(box.left(), time.pixelOf(stretch.from));
        const double right = std::min(box.right(), time.pixelOf(stretch.to));
        if (right <= left)
            continue;
        const auto column = [&](Value low, Value high) {
            return QRectF(QPointF(left, load.pixelOf(high)), QPointF(right, load.pixelOf(low)));
        };
        painter.fillRect(column(0, stretch.tried), theme.wash(theme.ink, 0.16F));
        painter.fillRect(column(0, stretch.certain), theme.wash(theme.ink, 0.45F));
        if (stretch.tried > profile.capacity) {
            painter.fillRect(column(profile.capacity, stretch.tried), theme.tint(excess));
            drawHatching(painter, column(profile.capacity, stretch.tried), theme.colour(excess));
        }
    }
    const double limit = load.pixelOf(profile.capacity);
    painter.fillRect(QRectF(box.left(), limit - 0.75, box.width(), 1.5), theme.ink);
    return limit;
}

} // namespace proofwalk
