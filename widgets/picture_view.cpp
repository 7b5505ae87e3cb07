#include "widgets/picture_view.hpp"

#include "widgets/plain_text.hpp"

#include <QHelpEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>

namespace proofwalk {

PictureView::PictureView(QWidget* parent) : QAbstractScrollArea(parent) {
    setAccessibleName(tr("Picture of the step"));
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFocusPolicy(Qt::TabFocus);
    setMinimumSize(360, 240);
    verticalScrollBar()->setSingleStep(24);
}

void PictureView::setScene(Scene scene) {
    scene_ = std::move(scene);
    layOut();
    scrollToStep();
}

void PictureView::setGrouping(Grouping grouping) {
    grouping_ = grouping;
    layOut();
    scrollToStep();
}

QString PictureView::describe(QPoint point) const {
    const std::optional<VarId> var =
        picture_ ? picture_->variableAt(point + QPoint(0, verticalScrollBar()->value())) : std::nullopt;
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
    if (!scene_.model)
        return;
    // Always less the scroll bar, whose coming and going would otherwise change the layout that decides it.
    const QSize room = maximumViewportSize() - QSize(verticalScrollBar()->sizeHint().width(), 0);
    picture_ = makePicture(scene_, {Theme::of(palette()), font(), grouping_}, room);
    verticalScrollBar()->setPageStep(room.height());
    verticalScrollBar()->setRange(0, qRound(picture_->height()) - room.height());
    viewport()->update();
}

void PictureView::scrollToStep() {
    if (!picture_)
        return;
    QRectF target;
    if (scene_.step) {
        const Atoms& atoms = scene_.step->isContradiction() ? scene_.step->facts : scene_.step->derives;
        if (!atoms.empty())
            target = picture_->placeOf(atoms.front().var);
    }
    const bool onFirstScreen = target.bottom() <= viewport()->height();
    verticalScrollBar()->setValue(onFirstScreen ? 0 : qRound(target.center().y()) - viewport()->height() / 2);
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
    if (event->type() != QEvent::ToolTip)
        return QAbstractScrollArea::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const QString text = describe(help->pos());
    QToolTip::showText(help->globalPos(), text.isEmpty() ? text : plainToolTip(text), this);
    return true;
}

} // namespace proofwalk
