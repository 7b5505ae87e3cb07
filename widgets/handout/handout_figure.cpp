#include "widgets/handout/handout_figure.hpp"

#include "widgets/marks.hpp"

#include <algorithm>

namespace proofwalk {
namespace {

using Kind = HandoutSection::Kind;

/// Narrow enough to be read on a phone, or beside its sentence on paper.
constexpr QSizeF usualRoom(620, 388);
constexpr double tallestStep = 1400;
/// Enough for a schedule of 300 tasks.
constexpr double tallestSolution = 6000;

QSizeF roomFor(const Model& model) {
    const std::optional<QSize> cells = pictureKindOf(model).cells;
    const auto side = [](int count) { return std::clamp(44.0 * (count + 1), 300.0, 900.0); };
    return cells ? QSizeF(std::max(440.0, side(cells->width())), side(cells->height())) : usualRoom;
}

} // namespace

HandoutFigure::HandoutFigure(const Scene& scene, Kind kind, const Handout& handout, SvgDrawings& drawings) {
    const QSizeF room = roomFor(*scene.model);
    picture_ = makePicture(scene,
                           {.theme = Theme::light(),
                            .font = scalableFont(handout.style.font),
                            .grouping = handout.style.grouping,
                            .withLedger = false},
                           room);
    const double tallest = kind == Kind::Solution ? tallestSolution : tallestStep;
    box_ = QRectF(0, 0, room.width(), std::min(picture_->height(), tallest));
    if (scene.step || !scene.waived.empty())
        keys_ = picture_->keys();
    if (picture_->height() > tallest)
        cutRemark_ = HandoutText::tr("The picture is cut short; the window shows all of it.");
    SvgDrawings::Drawing drawing = drawings.draw([this](QPainter& painter) { paint(painter, box_); });
    svg_ = std::move(drawing.elements);
    if (!drawing.ink.isEmpty()) {
        box_.setBottom(std::min(box_.bottom(), drawing.ink.bottom() + 4));
        box_.setTop(std::max(0.0, drawing.ink.top() - 4));
    }
}

void HandoutFigure::paint(QPainter& painter, const QRectF& part) const {
    // Only a band further down has scrolled, and gets the time axis again at its top.
    picture_->paint(painter, part.top() > box_.top() ? part : QRectF(QPointF(), part.bottomRight()));
}

} // namespace proofwalk
