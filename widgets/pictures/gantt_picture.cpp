#include "core/wording/wording.hpp"
#include "widgets/marks.hpp"
#include "widgets/pictures/gantt_layout.hpp"
#include "widgets/pictures/load_profile.hpp"
#include "widgets/pictures/picture.hpp"
#include "widgets/pictures/schedule_scene.hpp"
#include "widgets/pictures/task_notes.hpp"

#include <QCoreApplication>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace proofwalk {
namespace {

constexpr double margin = GanttLayout::margin;
constexpr double axisHeight = GanttLayout::axisHeight;
constexpr double loadHeight = GanttLayout::loadHeight;
constexpr double highestBlock = 56;

class GanttPicture final : public Picture {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::GanttPicture)

public:
    GanttPicture(Scene scene, const PictureStyle& style, QSizeF room);

    double height() const override { return layout_.height; }
    void paint(QPainter& painter, const QRectF& visible) const override;
    std::optional<VarId> variableAt(QPointF point) const override;
    QRectF placeOf(VarId var) const override;
    QRectF markOf(const Atom& atom) const override;
    QRectF targetOf(VarId var) const override;
    double overhang() const override { return layout_.overhang; }
    bool zoomsTime() const override { return true; }
    LegendKeys keys() const override;

private:
    std::optional<std::size_t> taskOf(VarId var) const;
    std::vector<Interval> holesOf(std::size_t task) const;
    void paintLoads(QPainter& painter) const;
    void paintTimed(QPainter& painter, const QRectF& visible) const;
    void paintName(QPainter& painter, std::size_t task) const;
    QRectF blockOf(std::size_t task) const;
    QColor fillOf(std::size_t task) const;
    void paintAxis(QPainter& painter, double top) const;
    void paintOrdering(QPainter& painter, const Ordering& ordering, const QColor& colour,
                       Qt::PenStyle line) const;
    void paintWindow(QPainter& painter, std::size_t task) const;
    void paintTask(QPainter& painter, std::size_t task) const;
    void paintDuration(QPainter& painter, std::size_t task) const;

    Scene scene_;
    Theme theme_;
    const ScheduleView& view_;
    ScheduleScene schedule_;
    std::vector<LoadProfile> loads_;
    GanttLayout layout_;
};

GanttPicture::GanttPicture(Scene scene, const PictureStyle& style, QSizeF room)
    : scene_(std::move(scene)), theme_(style.theme), view_(std::get<ScheduleView>(scene_.model->view)),
      schedule_(scheduleSceneOf(scene_)), loads_(loadProfilesOf(scene_, schedule_)),
      layout_(scene_, schedule_, loads_.size(), style, room) {}

LegendKeys GanttPicture::keys() const {
    LegendKeys keys = commonKeys(scene_);
    if (!scene_.isSolution)
        keys.insert(LegendKey::Window);
    if (!schedule_.orderings.empty())
        keys.insert(LegendKey::Order);
    if (!schedule_.orderings.empty() && scene_.isContradiction())
        keys.insert(LegendKey::Overrun);
    if (!loads_.empty())
        keys.insert(LegendKey::Load);
    for (const auto& [task, lane] : layout_.lanes) {
        const TaskState& state = schedule_.tasks[task];
        if (Wide{state.shownStart} + view_.tasks[task].duration > state.after.closes)
            keys.insert(LegendKey::Overrun);
        if (!holesOf(task).empty())
            keys.insert(LegendKey::Hole);
    }
    return keys;
}

std::optional<VarId> GanttPicture::variableAt(QPointF point) const {
    for (const auto& [task, lane] : layout_.lanes) {
        if (lane.contains(point))
            return view_.tasks[task].start;
    }
    return std::nullopt;
}

std::optional<std::size_t> GanttPicture::taskOf(VarId var) const {
    for (const auto& [task, lane] : layout_.lanes) {
        if (view_.tasks[task].start == var || view_.tasks[task].end == var)
            return task;
    }
    return std::nullopt;
}

QRectF GanttPicture::placeOf(VarId var) const {
    const auto task = taskOf(var);
    return task ? layout_.lanes.at(*task).adjusted(layout_.groupWidth, 0, 0, 0) : QRectF();
}

// A bound is marked by its end of the window, with the task if that lies there.
QRectF GanttPicture::markOf(const Atom& atom) const {
    const auto task = taskOf(atom.var);
    if (!task)
        return {};
    const Value duration = view_.tasks[*task].duration;
    const Value start =
        atom.var == view_.tasks[*task].start ? atom.value : saturate(Wide{atom.value} - duration);
    const Value end = saturate(Wide{start} + (atom.relation == Relation::NotEqual ? 1 : duration));
    return layout_.spanIn(*task, start, end, std::min(0.9, highestBlock / layout_.lanes.at(*task).height()))
        .adjusted(-3, 0, 3, 0);
}

QRectF GanttPicture::targetOf(VarId var) const {
    const auto task = taskOf(var);
    if (!task)
        return {};
    return {layout_.time.pixelOf(schedule_.tasks[*task].shownStart), layout_.lanes.at(*task).top(), 1,
            layout_.lanes.at(*task).height()};
}

QRectF GanttPicture::blockOf(std::size_t task) const {
    const Value start = schedule_.tasks[task].shownStart;
    return layout_.spanIn(task, start, saturate(Wide{start} + view_.tasks[task].duration),
                          std::min(0.76, highestBlock / layout_.lanes.at(task).height()));
}

void GanttPicture::paint(QPainter& painter, const QRectF& visible) const {
    for (const GanttLayout::Group& group : layout_.groups)
        painter.fillRect(group.box, theme_.wash(theme_.ink, 0.035F));
    const QColor shade = theme_.shade(scene_.factRole());
    for (const auto& [task, lane] : layout_.lanes) {
        if (schedule_.tasks[task].concerned)
            painter.fillRect(lane.adjusted(layout_.groupWidth, 0, 0, 0), shade);
    }
    for (const GanttLayout::Group& group : layout_.groups) {
        // In the middle of what is in sight of the group.
        const QRectF seen = group.box & visible.adjusted(0, axisHeight, 0, 0);
        if (!seen.isEmpty())
            drawLabel(painter, {seen.topLeft(), QSizeF(layout_.groupWidth, seen.height())}, group.name,
                      layout_.bold, theme_.muted());
    }
    for (const auto& [task, lane] : layout_.lanes) {
        if (lane.intersects(visible)) {
            paintName(painter, task);
            paintTaskNotes(painter, lane.adjusted(layout_.plot.right() + 12 - margin, 0, -4, 0), scene_,
                           view_.tasks[task], schedule_.tasks[task], layout_.font, theme_);
        }
    }
    paintLoads(painter);
    painter.save();
    if (layout_.overhang > 0)
        painter.setClipRect(layout_.plot.adjusted(-6, -6, 8, 6), Qt::IntersectClip);
    paintTimed(painter, visible);
    painter.restore();
    frameAssumed(painter, scene_, theme_);
    // The axis stays in sight while the lanes scroll under it.
    if (visible.top() > 0)
        painter.fillRect(QRectF(0, visible.top(), layout_.width, axisHeight - 3), theme_.paper);
    paintAxis(painter, visible.top());
}

void GanttPicture::paintLoads(QPainter& painter) const {
    QRectF box(layout_.plot.left(), layout_.groups.back().box.bottom() + 14, layout_.plot.width(),
               loadHeight - 14);
    for (const LoadProfile& load : loads_) {
        painter.fillRect(box, theme_.wash(theme_.ink, 0.035F));
        const double limit = paintLoad(painter, box, load, layout_.time,
                                       scene_.isContradiction() ? Role::Conflict : Role::Derived, theme_);
        drawLabel(painter, {margin, box.top(), box.left() - margin - 8, box.height()}, tr("load"),
                  layout_.bold, theme_.muted(), Qt::AlignRight);
        QRectF note(box.right() + 12, std::min(limit, box.bottom() - 26) - 9,
                    layout_.width - box.right() - 12 - margin, 18);
        drawLabel(painter, note, tr("capacity %1").arg(load.capacity), layout_.bold, theme_.ink,
                  Qt::AlignLeft);
        drawLabel(painter, note.translated(0, 18),
                  QString::fromStdString(constraintTitle(*scene_.model, load.constraint)), layout_.font,
                  theme_.muted(), Qt::AlignLeft);
        box.translate(0, loadHeight);
    }
}

void GanttPicture::paintTimed(QPainter& painter, const QRectF& visible) const {
    for (const Value tick : layout_.ticks()) {
        painter.fillRect(QRectF(std::floor(layout_.time.pixelOf(tick)), axisHeight - 3, 1,
                                layout_.groups.back().box.bottom() - axisHeight + 3),
                         theme_.wash(theme_.ink, 0.12F));
    }
    for (const auto& [task, lane] : layout_.lanes) {
        if (lane.intersects(visible)) {
            paintWindow(painter, task);
            paintTask(painter, task);
        }
    }
    if (view_.deadline) {
        // Over the tasks, so that one that overruns is seen to cross it.
        const double x = layout_.time.pixelOf(*view_.deadline);
        painter.setPen(QPen(theme_.ink, 1.5, Qt::DashLine));
        painter.drawLine(QPointF(x, axisHeight - 3), QPointF(x, layout_.plot.bottom() + 4));
    }
    for (const Ordering& ordering : schedule_.orderings) {
        if (std::ranges::count(schedule_.assumed, ordering) == 0)
            paintOrdering(painter, ordering, theme_.colour(scene_.factRole()), Qt::SolidLine);
    }
    for (const Ordering& ordering : schedule_.assumed)
        paintOrdering(painter, ordering, theme_.assumed(), Qt::DashLine);
    for (const auto& [task, lane] : layout_.lanes) {
        if (lane.intersects(visible))
            paintDuration(painter, task);
    }
}

void GanttPicture::paintOrdering(QPainter& painter, const Ordering& ordering, const QColor& colour,
                                 Qt::PenStyle line) const {
    if (!layout_.lanes.contains(ordering.first) || !layout_.lanes.contains(ordering.second))
        return;
    const QRectF first = blockOf(ordering.first);
    const QRectF second = blockOf(ordering.second);
    if (scene_.isContradiction() && line == Qt::SolidLine && second.left() < first.right()) {
        const QPointF corner(std::max(first.left(), second.left()), first.top());
        drawHatching(painter, QRectF(corner, first.bottomRight()), colour);
    }
    const double entry = second.top() > first.top() ? second.top() : second.bottom();
    drawArrow(painter, {first.right(), first.center().y()}, {second.left(), entry}, colour, line);
    if (line != Qt::SolidLine) {
        // Between neighbouring lanes the arrow alone is too short to notice.
        drawAssumed(painter, first.adjusted(-2, -2, 2, 2), theme_);
        drawAssumed(painter, second.adjusted(-2, -2, 2, 2), theme_);
    }
}

void GanttPicture::paintAxis(QPainter& painter, double top) const {
    const double labelWidth = layout_.tickWidth();
    for (const Value tick : layout_.ticks()) {
        drawLabel(painter,
                  {layout_.time.pixelOf(tick) - labelWidth / 2, top + axisHeight - 21, labelWidth, 18},
                  QString::number(tick), layout_.font, theme_.muted());
    }
    QRectF heading(margin, top + 4, layout_.width - 2 * margin, 18);
    if (view_.deadline && layout_.isInSight(*view_.deadline)) {
        const double x = layout_.time.pixelOf(*view_.deadline);
        const QString text = tr("deadline %1").arg(*view_.deadline);
        const double width = textWidth(layout_.bold, text);
        drawLabel(
            painter,
            {std::min(x - width / 2, layout_.width - margin - width), heading.top(), width, heading.height()},
            text, layout_.bold, theme_.ink);
        heading.setRight(std::max(margin, x - width / 2 - 8));
    }
    if (layout_.lanes.size() < view_.tasks.size()) {
        const QString text =
            tr("The %1 of %2 tasks in this step").arg(layout_.lanes.size()).arg(view_.tasks.size());
        drawLabel(painter, heading, text, layout_.font, theme_.muted(), Qt::AlignLeft);
    }
}

/// The start times inside the window that were gone before this step.
std::vector<Interval> GanttPicture::holesOf(std::size_t task) const {
    const VarId start = view_.tasks[task].start;
    const Domain& left = scene_.after[start];
    if (left.empty() || !scene_.before[start].hasHoles())
        return {};
    return Domain(left.min(), left.max()).without(scene_.before[start]).intervals();
}

void GanttPicture::paintWindow(QPainter& painter, std::size_t task) const {
    const TaskState& state = schedule_.tasks[task];
    const auto cut = [&](Value from, Value to) {
        if (from < to)
            drawMark(painter, layout_.spanIn(task, from, to, 0.52), Role::Derived, theme_);
    };
    cut(state.before.opens, state.after.opens);
    cut(state.after.closes, state.before.closes);

    const QColor quiet = theme_.wash(theme_.ink, scene_.step && !state.concerned ? 0.22F : 0.45F);
    // Many windows in full colour would drown the tasks.
    const bool crowded =
        state.role != Role::Derived && layout_.lanes.at(task).height() < GanttLayout::lowestLane;
    const QColor colour = state.role == Role::Known || crowded ? quiet : theme_.colour(state.role);
    const QRectF window = layout_.spanIn(task, state.after.opens, state.after.closes, 0.5);
    const bool hasSlack = Wide{state.after.closes} - state.after.opens != view_.tasks[task].duration;
    if (hasSlack || state.role != Role::Known)
        drawWindow(painter, window, colour);
    for (const Interval& hole : holesOf(task))
        drawHole(painter, layout_.spanIn(task, hole.low, hole.high + 1, 0.26), theme_);

    // Start times that the step takes out of the middle of the window.
    const VarId start = view_.tasks[task].start;
    const Domain& left = scene_.after[start];
    for (const Interval& hole : scene_.before[start].without(left).intervals()) {
        if (hole.low > left.min() && hole.high < left.max())
            cut(hole.low, hole.high + 1);
    }
}

void GanttPicture::paintName(QPainter& painter, std::size_t task) const {
    const TaskState& state = schedule_.tasks[task];
    const QRectF& lane = layout_.lanes.at(task);
    const double left = margin + layout_.groupWidth + 6;
    drawLabel(painter, {left, lane.top(), layout_.plot.left() - left - 8, lane.height()},
              QString::fromStdString(view_.tasks[task].name),
              state.role == Role::Known ? layout_.font : layout_.bold,
              scene_.step && !state.concerned ? theme_.muted() : theme_.ink, Qt::AlignLeft);
}

QColor GanttPicture::fillOf(std::size_t task) const {
    const TaskState& state = schedule_.tasks[task];
    if (state.role == Role::Known)
        return theme_.wash(theme_.ink, scene_.step && !state.concerned ? 0.15F : 0.27F);
    // Solid, since hatching here means time that is lost.
    return state.role == Role::Derived ? theme_.colour(Role::Derived) : theme_.tint(state.role);
}

void GanttPicture::paintTask(QPainter& painter, std::size_t task) const {
    const TaskState& state = schedule_.tasks[task];
    const QRectF& lane = layout_.lanes.at(task);
    const QRectF block = blockOf(task);
    if (state.role == Role::Known || state.role == Role::Derived)
        painter.fillRect(block, fillOf(task));
    else
        drawMark(painter, block, state.role, theme_);
    if (const double closes = layout_.time.pixelOf(state.after.closes); closes < block.right() - 2) {
        // The block would hide the end of the window that it overruns.
        const QRectF overrun(QPointF(std::max(closes, block.left()), block.top()), block.bottomRight());
        drawHatching(painter, overrun, theme_.colour(Role::Conflict));
        painter.setPen(QPen(theme_.ink, 2));
        painter.drawLine(QPointF(closes, lane.top() + 1), QPointF(closes, lane.bottom() - 1));
    }
}

// Last and on a ground of its own, so that arrows pass behind it.
void GanttPicture::paintDuration(QPainter& painter, std::size_t task) const {
    const TaskState& state = schedule_.tasks[task];
    const bool aside = scene_.step && !state.concerned;
    const QRectF block = blockOf(task);
    const QFont font = sizedFont(
        layout_.font, std::min<double>(layout_.font.pixelSize(), std::max(9.0, block.height() - 2)));
    QString label = QString::number(view_.tasks[task].duration);
    if (loads_.size() == 1 && loads_.front().demands.contains(task))
        label = tr("%1, needs %2").arg(label).arg(loads_.front().demands.at(task));
    // Beside the block if it is too short, as the numbers are what a step argues with.
    const double width = textWidth(font, label) + 4;
    if (width <= block.width()) {
        QRectF ground(0, 0, width - 2, std::min<double>(font.pixelSize(), block.height() - 4));
        ground.moveCenter(block.center());
        painter.fillRect(ground, fillOf(task));
        drawLabel(painter, block, label, font,
                  state.role == Role::Derived ? theme_.paper
                  : aside                     ? theme_.muted()
                                              : theme_.ink);
    } else if (state.concerned) {
        QRectF beside(block.right() + 5, block.center().y() - font.pixelSize() / 2.0, width,
                      font.pixelSize());
        if (beside.right() > layout_.plot.right())
            beside.moveRight(block.left() - 3);
        painter.fillRect(beside, theme_.shade(scene_.factRole()));
        drawLabel(painter, beside, label, font, theme_.ink);
    }
}

} // namespace

/// A lane for each task, with its window and duration.
PictureKind ganttPictureOf(const Model& model) {
    PictureKind kind{PictureKind::construct<GanttPicture>};
    if (const auto* schedule = std::get_if<ScheduleView>(&model.view)) {
        for (const ScheduleTask& task : schedule->tasks) {
            kind.variables.push_back(task.start);
            if (task.end)
                kind.variables.push_back(*task.end);
        }
    }
    return kind;
}

} // namespace proofwalk
