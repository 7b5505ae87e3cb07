#include "widgets/pictures/picture_view.hpp"

#include "widgets/plain_text.hpp"

#include <QApplication>
#include <QHelpEvent>
#include <QKeyEvent>
#include <QMouseEvent>
#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QToolTip>
#include <QWheelEvent>

#include <algorithm>
#include <cmath>
#include <utility>

namespace proofwalk {
namespace {

constexpr double zoomStep = 1.4;
constexpr double largestZoom = 64;
constexpr int panStep = 48;

} // namespace

PictureView::PictureView(QWidget* parent) : QAbstractScrollArea(parent) {
    setAccessibleName(tr("Picture of the step"));
    setFrameShape(QFrame::NoFrame);
    viewport()->setMouseTracking(true);
    horizontalScrollBar()->setSingleStep(24);
    setFocusPolicy(Qt::TabFocus);
    setMinimumSize(360, 240);
    verticalScrollBar()->setSingleStep(24);
}

void PictureView::setScene(Scene scene) {
    if (scene.model != scene_.model)
        zoom_ = 1;
    scene_ = std::move(scene);
    mark_ = hovered_ = {};
    layOut();
    scrollToStep();
}

void PictureView::setGrouping(Grouping grouping) {
    grouping_ = grouping;
    layOut();
    scrollToStep();
}

void PictureView::setFocusMark(const Focus& focus) {
    if (std::exchange(mark_, focus) != focus)
        viewport()->update();
}

Focus PictureView::focusAt(QPoint point) const {
    return picture_ ? picture_->focusAt(point + QPoint(0, verticalScrollBar()->value()), scene_) : Focus();
}

QRect PictureView::placeOf(const Focus& focus) const {
    if (!picture_ || !focus.variable)
        return {};
    const QRectF place = focus.atom ? picture_->markOf(*focus.atom) : picture_->placeOf(*focus.variable);
    return place.toRect().translated(0, -verticalScrollBar()->value());
}

void PictureView::zoomIn() {
    zoomAround(zoom_ * zoomStep, viewport()->rect().center());
    scrollToStep();
}

void PictureView::zoomOut() {
    zoomAround(zoom_ / zoomStep, viewport()->rect().center());
}

void PictureView::resetZoom() {
    zoomAround(1, {});
    scrollToStep();
}

void PictureView::zoomAround(double zoom, QPointF anchor) {
    if (!picture_)
        return;
    const double width = viewport()->width();
    const double across = (pan_ * picture_->overhang() + anchor.x()) / (width + picture_->overhang());
    const double down = (verticalScrollBar()->value() + anchor.y()) / picture_->height();
    // Rounding must not leave the view a hair above 1 after as many steps out as in.
    zoom_ = zoom < 1.01 ? 1 : std::min(zoom, picture_->zoomsTime() ? largestZoom : 4);
    layOut();
    horizontalScrollBar()->setValue(qRound(across * (width + picture_->overhang()) - anchor.x()));
    verticalScrollBar()->setValue(qRound(down * picture_->height() - anchor.y()));
}

void PictureView::panBy(QPoint distance) {
    horizontalScrollBar()->setValue(horizontalScrollBar()->value() + distance.x());
    verticalScrollBar()->setValue(verticalScrollBar()->value() + distance.y());
}

QString PictureView::describe(QPoint point) const {
    const std::optional<VarId> var = focusAt(point).variable;
    if (!var)
        return {};
    const Variable& variable = scene_.model->variables[*var];
    const QString name = QString::fromStdString(variable.name);
    const QString after = domainLabel(variable, scene_.after[*var]);
    if (scene_.before[*var] == scene_.after[*var])
        return tr("%1: %2").arg(name, after);
    return tr("%1\nbefore: %2\nafter: %3").arg(name, domainLabel(variable, scene_.before[*var]), after);
}

void PictureView::layOut() {
    if (!scene_.model || layingOut_)
        return;
    const QScopedValueRollback guard(layingOut_, true);
    // Always less the scroll bars, whose coming and going would otherwise change the layout that decides it.
    const int bar = verticalScrollBar()->sizeHint().width();
    const QSize room = maximumViewportSize() - QSize(bar, zoom_ > 1 ? bar : 0);
    picture_ = makePicture(scene_, {Theme::of(palette()), font(), grouping_, zoom_, pan_}, room);
    verticalScrollBar()->setPageStep(room.height());
    verticalScrollBar()->setRange(0, qRound(picture_->height()) - room.height());
    horizontalScrollBar()->setPageStep(room.width());
    horizontalScrollBar()->setRange(0, qRound(picture_->overhang()));
    horizontalScrollBar()->setValue(qRound(pan_ * picture_->overhang()));
    viewport()->update();
    emit keysChanged(picture_->keys());
}

void PictureView::scrollToStep() {
    if (!picture_)
        return;
    QRectF target;
    if (scene_.step) {
        const Atoms& atoms = scene_.step->isContradiction() ? scene_.step->facts : scene_.step->derives;
        if (!atoms.empty())
            target = picture_->targetOf(atoms.front().var);
    } else if (!scene_.waived.empty()) {
        for (const VarId var : variablesIn(scene_.model->constraints[scene_.waived.front()].expr))
            target = target.isNull() ? picture_->targetOf(var) : target;
    }
    const bool onFirstScreen = target.bottom() <= viewport()->height();
    verticalScrollBar()->setValue(onFirstScreen ? 0 : qRound(target.center().y()) - viewport()->height() / 2);
    if (!target.isNull())
        panBy({qRound(target.center().x()) - viewport()->width() / 2, 0});
}

void PictureView::scrollContentsBy(int dx, int /*dy*/) {
    // Panning is part of the layout, so that the names of a Gantt chart stay in place.
    if (dx != 0 && !layingOut_) {
        pan_ = horizontalScrollBar()->value() / std::max<double>(1, horizontalScrollBar()->maximum());
        layOut();
    }
    viewport()->update();
}

void PictureView::hover(const Focus& focus) {
    if (std::exchange(hovered_, focus) == focus)
        return;
    viewport()->setCursor(focus.atom ? Qt::PointingHandCursor : Qt::ArrowCursor);
    setFocusMark(focus);
    emit hovered(focus);
}

void PictureView::mousePressEvent(QMouseEvent* event) {
    event->setAccepted(event->button() == Qt::LeftButton);
    if (event->isAccepted()) {
        grip_ = event->pos();
        dragged_ = false;
    }
}

void PictureView::mouseMoveEvent(QMouseEvent* event) {
    if (!grip_) {
        hover(focusAt(event->pos()));
    } else if (dragged_ || (event->pos() - *grip_).manhattanLength() >= QApplication::startDragDistance()) {
        dragged_ = true;
        panBy(*grip_ - event->pos());
        grip_ = event->pos();
    }
}

void PictureView::mouseReleaseEvent(QMouseEvent* event) {
    event->setAccepted(event->button() == Qt::LeftButton);
    if (!event->isAccepted() || !std::exchange(grip_, std::nullopt) || dragged_)
        return;
    if (const Focus focus = focusAt(event->pos()); !focus.empty())
        emit clicked(focus);
}

void PictureView::wheelEvent(QWheelEvent* event) {
    const int turn = event->angleDelta().y();
    if (event->modifiers().testFlag(Qt::ControlModifier))
        zoomAround(zoom_ * std::pow(zoomStep, turn / 120.0), event->position());
    else if (turn != 0 &&
             (event->modifiers().testFlag(Qt::ShiftModifier) || verticalScrollBar()->maximum() == 0))
        panBy({-turn * panStep / 120, 0});
    else
        QAbstractScrollArea::wheelEvent(event);
}

void PictureView::keyPressEvent(QKeyEvent* event) {
    switch (event->key()) {
    case Qt::Key_Plus:
    case Qt::Key_Equal:
        return zoomIn();
    case Qt::Key_Minus:
        return zoomOut();
    case Qt::Key_0:
        return resetZoom();
    case Qt::Key_Left:
        return panBy({-panStep, 0});
    case Qt::Key_Right:
        return panBy({panStep, 0});
    case Qt::Key_Up:
        return panBy({0, -panStep});
    case Qt::Key_Down:
        return panBy({0, panStep});
    default:
        QAbstractScrollArea::keyPressEvent(event);
    }
}

void PictureView::paintEvent(QPaintEvent* event) {
    QPainter painter(viewport());
    painter.fillRect(event->rect(), Theme::of(palette()).paper);
    if (!picture_)
        return;
    const int scrolled = verticalScrollBar()->value();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(0, -scrolled);
    picture_->paint(painter, viewport()->rect().translated(0, scrolled));
    picture_->paintFocus(painter, mark_, scene_, Theme::of(palette()));
}

void PictureView::resizeEvent(QResizeEvent* /*event*/) {
    layOut();
}

void PictureView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange)
        layOut();
    QAbstractScrollArea::changeEvent(event);
}

bool PictureView::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::Leave)
        hover({});
    if (event->type() != QEvent::ToolTip)
        return QAbstractScrollArea::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const QString text = describe(help->pos());
    QToolTip::showText(help->globalPos(), text.isEmpty() ? text : plainToolTip(text), this);
    return true;
}

} // namespace proofwalk
