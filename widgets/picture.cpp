#include "widgets/picture.hpp"

#include "widgets/domains_picture.hpp"
#include "widgets/gantt_picture.hpp"
#include "widgets/grid_picture.hpp"
#include "widgets/marks.hpp"

#include <algorithm>

namespace proofwalk {
namespace {

bool suits(const GridView& grid, const Scene& scene) {
    return std::ranges::any_of(grid.cells, [&](const std::vector<VarId>& row) {
        return std::ranges::any_of(row, [&](VarId cell) { return !scene.step || scene.concerns(cell); });
    });
}

bool suits(const ScheduleView& schedule, const Scene& scene) {
    return std::ranges::any_of(schedule.tasks, [&](const ScheduleTask& task) {
        return !scene.step || scene.concerns(task.start) || (task.end && scene.concerns(*task.end));
    });
}

} // namespace

void Picture::frameAssumed(QPainter& painter, const Scene& scene, const Theme& theme) const {
    for (const Atom& atom : scene.assumedAtoms) {
        if (const QRectF place = placeOf(atom.var); !place.isNull())
            drawAssumed(painter, place, theme);
    }
}

std::unique_ptr<Picture> makePicture(const Scene& scene, const PictureStyle& style, QSizeF room) {
    const View& view = scene.model->view;
    if (const auto* grid = std::get_if<GridView>(&view); grid && suits(*grid, scene))
        return makeGridPicture(scene, style, room);
    if (const auto* schedule = std::get_if<ScheduleView>(&view); schedule && suits(*schedule, scene))
        return makeGanttPicture(scene, style, room);
    return makeDomainsPicture(scene, style, room);
}

} // namespace proofwalk
