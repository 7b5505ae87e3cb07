#include "widgets/linked_list.hpp"

#include "widgets/theme.hpp"

#include <QKeyEvent>
#include <QPainter>

namespace proofwalk {
namespace {

bool isEnter(const QEvent* event) {
    const int key = static_cast<const QKeyEvent*>(event)->key();
    return key == Qt::Key_Return || key == Qt::Key_Enter;
}

} // namespace

void drawLit(QPainter& painter, const QRectF& box, const Theme& theme) {
    QColor veil = theme.ink;
    veil.setAlphaF(0.08F);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setBrush(veil);
    painter.setPen(QPen(theme.ink, 1.5));
    painter.drawRoundedRect(box.adjusted(1, 1, -1, -1), 4, 4);
}

LinkedList::LinkedList(QWidget* parent) : QListView(parent) {
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSelectionMode(NoSelection);
    setEditTriggers(NoEditTriggers);
    // After a click, the arrow keys should still walk the steps.
    setFocusPolicy(Qt::TabFocus);
    setMouseTracking(true);
    connect(this, &QListView::clicked, this, &LinkedList::choose);
}

void LinkedList::setFocusMark(const Focus& focus) {
    mark_ = focus;
    viewport()->update();
}

Focus LinkedList::focusAt(const QModelIndex& index) const {
    return index.isValid() ? focusOf(index.row()) : Focus();
}

void LinkedList::choose(const QModelIndex& index) {
    if (const Focus focus = focusAt(index); !focus.empty())
        emit chosen(focus);
}

bool LinkedList::event(QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride || !isEnter(event))
        return QListView::event(event);
    event->accept();
    return true;
}

bool LinkedList::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::MouseMove) {
        const Focus focus = focusAt(indexAt(static_cast<QMouseEvent*>(event)->position().toPoint()));
        viewport()->setCursor(focus.empty() ? Qt::ArrowCursor : Qt::PointingHandCursor);
        emit pointed(focus);
    } else if (event->type() == QEvent::Leave) {
        emit pointed({});
    }
    return QListView::viewportEvent(event);
}

void LinkedList::keyPressEvent(QKeyEvent* event) {
    if (isEnter(event)) {
        choose(currentIndex());
        return;
    }
    QListView::keyPressEvent(event);
    emit pointed(focusAt(currentIndex()));
}

void LinkedList::focusInEvent(QFocusEvent* event) {
    QListView::focusInEvent(event);
    emit pointed(focusAt(currentIndex()));
}

void LinkedList::focusOutEvent(QFocusEvent* event) {
    QListView::focusOutEvent(event);
    emit pointed({});
}

} // namespace proofwalk
