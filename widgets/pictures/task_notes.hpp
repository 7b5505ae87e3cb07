#pragma once

#include "widgets/pictures/schedule_scene.hpp"
#include "widgets/theme.hpp"

#include <QFont>
#include <QRectF>

class QPainter;

namespace proofwalk {

/// The figures beside a lane: what the step uses, derives or supposes of the task, or how it overruns.
void paintTaskNotes(QPainter& painter, QRectF room, const Scene& scene, const ScheduleTask& task,
                    const TaskState& state, const QFont& font, const Theme& theme);

} // namespace proofwalk
