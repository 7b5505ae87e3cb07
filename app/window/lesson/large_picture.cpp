#include "app/window/lesson/large_picture.hpp"

#include <QPainter>
#include <QPainterPath>
#include <QWheelEvent>

#include <algorithm>

namespace proofwalk {

LargePicture::LargePicture(Grouping grouping, QWidget* parent) : QWidget(parent), grouping_(grouping) {
    setAccessibleName(tr("Picture of the step"));
    setMinimumSize(360, 200);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void LargePicture::setScene(Scene scene, const Focus& focus) {
    picture_.reset();
    scene_ = std::move(scene);
    focus_ = focus;
    layOut();
}

void LargePicture::setMagnification(double most) {
    most_ = std::max(1.0, most);
    layOut();
}

void LargePicture::layOut() {
    if (!scene_.model)
        return;
    PictureStyle style{Theme::of(palette()), font(), grouping_};
    style.font.setHintingPreference(QFont::PreferNoHinting);
    for (scale_ = most_;; scale_ = std::max(1.0, scale_ / 1.15)) {
        picture_ = makePicture(scene_, style, QSizeF(size()) / scale_);
        if (scale_ == 1 || picture_->height() * scale_ <= height() + 1)
            break;
    }
    std::optional<VarId> target = focus_.variable;
    if (!target && scene_.step) {
        const Atoms& atoms = scene_.isContradiction() ? scene_.step->facts : scene_.step->derives;
        if (!atoms.empty())
            target = atoms.front().var;
    }
    const QRectF place = target ? picture_->targetOf(*target) : QRectF();
    // What was just clicked must not move away.
    const bool inSight = focus_.variable && place.top() >= top_ && place.bottom() <= top_ + height() / scale_;
    scrollTo(inSight ? top_ : place.center().y() - height() / scale_ / 2);
    emit keysChanged(picture_->keys());
}

void LargePicture::scrollTo(double top) {
    top_ = std::clamp(top, 0.0, std::max(0.0, picture_->height() - height() / scale_));
    update();
}

QTransform LargePicture::toWidget() const {
    return QTransform::fromScale(scale_, scale_).translate(0, -top_);
}

QRect LargePicture::placeOf(VarId var) const {
    return picture_ ? toWidget().mapRect(picture_->placeOf(var)).toRect() : QRect();
}

std::optional<VarId> LargePicture::variableAt(QPointF point) const {
    if (!picture_ || !QRectF(rect()).contains(point))
        return std::nullopt;
    return picture_->variableAt(toWidget().inverted().map(point));
}

void LargePicture::paintEvent(QPaintEvent* /*event*/) {
    if (!picture_)
        return;
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setTransform(toWidget());
    picture_->paint(painter, toWidget().inverted().mapRect(QRectF(rect())));
    if (scene_.step && scene_.step->constraints.empty())
        paintRegion(painter, theme);
    picture_->paintFocus(painter, focus_, scene_, theme);
    painter.resetTransform();
    if (const double share = height() / (picture_->height() * scale_); share < 0.99)
        painter.fillRect(QRectF(width() - 5, top_ * scale_ * share, 5, height() * share), theme.muted());
}

// With no constraint outlined, the usual shading is all there is to see, and a projector washes it out.
void LargePicture::paintRegion(QPainter& painter, const Theme& theme) const {
    QPainterPath region;
    region.setFillRule(Qt::WindingFill);
    for (const auto& entry : scene_.mentions)
        region.addRect(picture_->placeOf(entry.first));
    QColor colour = theme.colour(Role::Used);
    colour.setAlphaF(0.16F);
    painter.fillPath(region, colour);
}

void LargePicture::resizeEvent(QResizeEvent* /*event*/) {
    layOut();
}

void LargePicture::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        layOut();
}

void LargePicture::wheelEvent(QWheelEvent* event) {
    if (picture_)
        scrollTo(top_ - event->angleDelta().y() / 2.0);
}

} // namespace proofwalk
