#include "widgets/steps/step_list_view.hpp"

#include "widgets/linked_list.hpp"
#include "widgets/marks.hpp"
#include "widgets/steps/step_list_model.hpp"

#include <QGuiApplication>
#include <QMouseEvent>
#include <QPainter>
#include <QStyledItemDelegate>

#include <algorithm>

namespace proofwalk {
namespace {

/// Null if the row has no givens to fold.
QRectF foldBox(const QRect& row, const QFont& font, const QModelIndex& index) {
    const QString label = index.data(StepListModel::FoldRole).toString();
    const double width = textWidth(font, label) + 16;
    return label.isEmpty() ? QRectF()
                           : QRectF(row.right() - 6 - width, row.top() + 3, width, row.height() - 6);
}

class StepDelegate final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override {
        return {0, option.fontMetrics.height() + 11};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const Theme theme = Theme::of(option.palette);
        const bool current = option.state.testFlag(QStyle::State_Selected);
        const bool contradiction = index.data(StepListModel::ContradictionRole).toBool();
        const bool heading = index.data(StepListModel::CaseHeadingRole).toBool();
        const QColor accent =
            heading ? theme.assumed() : theme.colour(contradiction ? Role::Conflict : Role::Used);
        painter->save();
        if (heading)
            painter->fillRect(option.rect, theme.wash(accent, 0.07F));
        if (current) {
            painter->fillRect(
                option.rect,
                theme.wash(accent, option.state.testFlag(QStyle::State_HasFocus) ? 0.2F : 0.12F));
            painter->fillRect(QRect(option.rect.topLeft(), QSize(3, option.rect.height())), accent);
        }
        QRectF text = option.rect.adjusted(10, 0, -8, 0);
        if (const QRectF fold = foldBox(option.rect, option.font, index); !fold.isNull()) {
            painter->setRenderHint(QPainter::Antialiasing);
            painter->setPen(theme.rule());
            painter->setBrush(theme.paper);
            painter->drawRoundedRect(fold, 4, 4);
            drawLabel(*painter, fold, index.data(StepListModel::FoldRole).toString(), option.font, theme.ink);
            text.setRight(fold.left());
        }
        if (const QVariant place = index.data(StepListModel::NumberRole); place.isValid()) {
            QRectF number = text;
            number.setWidth(textWidth(option.font, index.data(StepListModel::CountRole).toString()));
            drawLabel(*painter, number, place.toString(), option.font, theme.muted(), Qt::AlignRight);
            text.setLeft(number.right() + 10);
            const QColor bar = current ? accent : theme.wash(theme.ink, 0.5F);
            text.setRight(paintDifficulty(*painter, text, index, bar, theme.wash(theme.ink, 0.07F)) - 6);
            if (index.data(StepListModel::OpensRole).toBool()) {
                drawLabel(*painter, text, QStringLiteral("▸"), option.font, theme.ink, Qt::AlignRight);
                text.setRight(text.right() - 12);
            }
        }
        QFont font = option.font;
        font.setBold(contradiction || index.row() == 0);
        const QString shown =
            QFontMetricsF(font).elidedText(index.data().toString(), Qt::ElideRight, text.width());
        drawLabel(*painter, text, shown, font, contradiction || heading ? accent : theme.ink, Qt::AlignLeft);
        if (index.data(StepListModel::LitRole).toBool())
            drawLit(*painter, option.rect, theme);
        painter->restore();
    }

private:
    /// Returns the left edge of the bar's column.
    static double paintDifficulty(QPainter& painter, const QRectF& row, const QModelIndex& index,
                                  const QColor& colour, const QColor& track) {
        constexpr double columnWidth = 30;
        // An explanation whose steps are all easy should not look all hard.
        constexpr int leastFullScale = 6;
        const int fullScale = std::max(leastFullScale, index.data(StepListModel::LargestSizeRole).toInt());
        const double width =
            std::max(2.0, columnWidth * index.data(StepListModel::SizeRole).toInt() / fullScale);
        const double left = row.right() - columnWidth;
        painter.fillRect(QRectF(left, row.center().y() - 3, columnWidth, 6), track);
        painter.fillRect(QRectF(left, row.center().y() - 3, width, 6), colour);
        return left;
    }
};

} // namespace

StepListView::StepListView(QWidget* parent) : QListView(parent) {
    setAccessibleName(tr("Steps"));
    setItemDelegate(new StepDelegate(this));
    setUniformItemSizes(true);
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setEditTriggers(NoEditTriggers);
}

void StepListView::mousePressEvent(QMouseEvent* event) {
    const QModelIndex opening = model()->index(0, 0);
    if (foldBox(visualRect(opening), font(), opening).contains(event->position()))
        emit foldClicked();
    else
        QListView::mousePressEvent(event);
}

void StepListView::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    // Keeps the next few steps in sight, but never moves the rows under a pressed mouse button.
    if (current.isValid() && QGuiApplication::mouseButtons() == Qt::NoButton) {
        const int ahead = current.row() + (current.row() < previous.row() ? -3 : 3);
        scrollTo(current.siblingAtRow(std::clamp(ahead, 0, model()->rowCount() - 1)));
    }
    QListView::currentChanged(current, previous);
}

} // namespace proofwalk
