#include "widgets/steps/difficulty_profile.hpp"

#include "widgets/marks.hpp"
#include "widgets/steps/step_list_model.hpp"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>

namespace proofwalk {

DifficultyProfile::DifficultyProfile(const StepListModel* steps, QWidget* parent)
    : QWidget(parent), steps_(steps) {
    setAccessibleName(tr("Difficulty of the steps"));
    setToolTip(tr(
        "A bar for each step, as high as the number of constraints that it needs at once. Click or drag to "
        "go there."));
    setCursor(Qt::PointingHandCursor);
    setFixedHeight(fontMetrics().height() + 45);
    connect(steps, &StepListModel::modelReset, this, &DifficultyProfile::gatherBars);
}

void DifficultyProfile::setCurrentRow(int row) {
    current_ = row;
    update();
}

QRectF DifficultyProfile::plot() const {
    return QRectF(rect()).adjusted(10, fontMetrics().height() + 8, -10, -7);
}

double DifficultyProfile::barPitch() const {
    constexpr double widest = 28;
    return std::clamp(plot().width() / static_cast<double>(bars_.size()), 1.0, widest);
}

std::size_t DifficultyProfile::barOf(int row) const {
    return static_cast<std::size_t>(row) * bars_.size() / static_cast<std::size_t>(steps_->rowCount());
}

void DifficultyProfile::gatherBars() {
    const int rows = steps_->rowCount();
    bars_.assign(std::min(rows, std::max(1, static_cast<int>(plot().width()) / 2)), {});
    for (int row = 0; row < rows; ++row) {
        const int size = steps_->sizeAt(row);
        if (Bar& bar = bars_[barOf(row)]; size > bar.size)
            bar = {row, size};
    }
    update();
}

void DifficultyProfile::paintEvent(QPaintEvent* /*event*/) {
    if (bars_.empty())
        return;
    QPainter painter(this);
    const Theme theme = Theme::of(palette());
    const QRectF area = plot();
    const QRectF caption(area.left(), 4, area.width(), fontMetrics().height());
    const int largest = steps_->largestSize();
    drawLabel(painter, caption,
              largest > 1 ? tr("Difficulty: up to %1 constraints a step").arg(largest)
                          : tr("Difficulty: one constraint at a time"),
              font(), theme.wash(theme.ink, 0.7F), Qt::AlignLeft);
    // An explanation whose steps are all easy should not look all hard.
    const double unit = area.height() / std::max(3, largest);
    const double pitch = barPitch();
    const double gap = pitch > 4 ? std::min(3.0, pitch / 4) : 0;
    for (std::size_t index = 0; index < bars_.size(); ++index) {
        const QRectF column(area.left() + pitch * static_cast<double>(index), area.top(), pitch - gap,
                            area.height());
        const bool current = index == barOf(current_);
        if (current)
            painter.fillRect(QRectF(column.left() - 2, area.bottom() + 2, column.width() + 4, 3),
                             theme.colour(Role::Used));
        const double height = std::max(2.0, unit * bars_[index].size);
        painter.fillRect(column.adjusted(0, area.height() - height, 0, 0),
                         current ? theme.colour(Role::Used)
                                 : theme.wash(theme.ink, bars_[index].size > 1 ? 0.7F : 0.38F));
    }
}

void DifficultyProfile::resizeEvent(QResizeEvent* /*event*/) {
    gatherBars();
}

void DifficultyProfile::mousePressEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
}

void DifficultyProfile::mouseMoveEvent(QMouseEvent* event) {
    if (bars_.empty() || !event->buttons().testFlag(Qt::LeftButton))
        return;
    const int count = static_cast<int>(bars_.size());
    const int bar = static_cast<int>((event->position().x() - plot().left()) / barPitch());
    emit rowChosen(bars_[std::clamp(bar, 0, count - 1)].row);
}

} // namespace proofwalk
