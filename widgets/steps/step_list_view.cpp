#include "widgets/steps/step_list_view.hpp"

#include "widgets/linked_list.hpp"
#include "widgets/marks.hpp"
#include "widgets/steps/step_list_model.hpp"
#include "widgets/text_lines.hpp"

#include <QGuiApplication>
#include <QKeyEvent>
#include <QMouseEvent>
#include <QPainter>
#include <QStyledItemDelegate>
#include <QTextLayout>
#include <QtMath>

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

constexpr int arrowWidth = 26;
constexpr int nesting = 16;
constexpr int mostChapterLines = 8;

bool headsChapter(const QModelIndex& index) {
    return index.data(StepListModel::FoldedRole).isValid();
}

class StepDelegate final : public QStyledItemDelegate {
public:
    explicit StepDelegate(QListView* view) : QStyledItemDelegate(view), view_(view) {}

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        int lines = 1;
        if (index.data(StepListModel::ChapterRole).toBool()) {
            QTextLayout layout(index.data().toString(), option.font);
            breakIntoLines(layout, chapterBox(view_->viewport()->rect(), option.font, index).width());
            lines = std::min(layout.lineCount(), mostChapterLines) +
                    (index.data(StepListModel::FoldedRole).toBool() ? 1 : 0);
        }
        return {0, lines * option.fontMetrics.height() + 11};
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
        else if (index.data(StepListModel::ChapterRole).toBool())
            painter->fillRect(option.rect.adjusted(0, 1, 0, 0), theme.wash(theme.ink, 0.045F));
        if (current) {
            painter->fillRect(
                option.rect,
                theme.wash(accent, option.state.testFlag(QStyle::State_HasFocus) ? 0.2F : 0.12F));
            painter->fillRect(QRect(option.rect.topLeft(), QSize(3, option.rect.height())), accent);
        }
        if (index.data(StepListModel::ChapterRole).toBool())
            paintChapter(*painter, option, index, theme);
        else
            paintLine(*painter, option, index, theme, accent);
        if (index.data(StepListModel::LitRole).toBool())
            drawLit(*painter, option.rect, theme);
        painter->restore();
    }

private:
    static QRectF chapterBox(const QRect& row, const QFont& font, const QModelIndex& index) {
        const double number =
            headsChapter(index) ? 0 : textWidth(font, index.data(StepListModel::CountRole).toString());
        const bool marked =
            index.data(StepListModel::OpaqueRole).toBool() || index.data(StepListModel::OpensRole).toBool();
        return QRectF(row).adjusted(std::max<double>(arrowWidth, number + 18), 6, marked ? -26 : -8, -5);
    }

    static void paintChapter(QPainter& painter, const QStyleOptionViewItem& option, const QModelIndex& index,
                             const Theme& theme) {
        const QRectF box = chapterBox(option.rect, option.font, index);
        const double pitch = option.fontMetrics.height();
        const bool folded = index.data(StepListModel::FoldedRole).toBool();
        const QRectF first(option.rect.left(), box.top(), box.left() - option.rect.left() - 8, pitch);
        if (headsChapter(index))
            drawLabel(painter, first, folded ? QStringLiteral("▸") : QStringLiteral("▾"), option.font,
                      theme.ink, Qt::AlignRight);
        else
            drawLabel(painter, first, index.data(StepListModel::NumberRole).toString(), option.font,
                      theme.muted(), Qt::AlignRight);
        paintMarks(painter, {box.right(), box.top(), 20, pitch}, option.font, index, theme, false);
        QTextLayout layout(index.data().toString(), option.font);
        breakIntoLines(layout, box.width());
        const QColor ink =
            index.data(StepListModel::ContradictionRole).toBool() ? theme.colour(Role::Conflict) : theme.ink;
        QRectF line(box.topLeft(), QSizeF(box.width(), pitch));
        for (int number = 0; number < std::min(layout.lineCount(), mostChapterLines); ++number) {
            const QTextLine own = layout.lineAt(number);
            const QString text =
                layout.text().mid(own.textStart(), number + 1 < mostChapterLines ? own.textLength() : -1);
            drawLabel(painter, line,
                      option.fontMetrics.elidedText(text.trimmed(), Qt::ElideRight, qCeil(box.width()) + 1),
                      option.font, ink, Qt::AlignLeft);
            line.translate(0, pitch);
        }
        if (folded)
            drawLabel(painter, line,
                      StepListView::tr("%L1 steps").arg(index.data(StepListModel::CountRole).toInt()),
                      option.font, theme.muted(), Qt::AlignLeft);
    }

    /// That it has no short reason, and that it opens: both only if `roomy`. Returns their left edge.
    static double paintMarks(QPainter& painter, QRectF room, const QFont& font, const QModelIndex& index,
                             const Theme& theme, bool roomy) {
        const bool opaque = index.data(StepListModel::OpaqueRole).toBool();
        if (index.data(StepListModel::OpensRole).toBool() && (roomy || !opaque)) {
            drawLabel(painter, room, QStringLiteral("▸"), font, theme.ink, Qt::AlignRight);
            room.setRight(room.right() - 12);
        }
        if (!opaque)
            return room.right();
        const QRectF badge(room.right() - 15, room.center().y() - 7.5, 15, 15);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme.colour(Role::Derived));
        painter.drawEllipse(badge);
        drawLabel(painter, badge, QStringLiteral("?"), sizedFont(font, 12, true), theme.paper);
        return badge.left() - 4;
    }

    static void paintLine(QPainter& painter, const QStyleOptionViewItem& option, const QModelIndex& index,
                          const Theme& theme, const QColor& accent) {
        const bool current = option.state.testFlag(QStyle::State_Selected);
        const bool contradiction = index.data(StepListModel::ContradictionRole).toBool();
        const bool heading = index.data(StepListModel::CaseHeadingRole).toBool();
        QRectF text = option.rect.adjusted(index.data(StepListModel::NestedRole).toBool() ? 10 + nesting : 10,
                                           0, -8, 0);
        if (const QRectF fold = foldBox(option.rect, option.font, index); !fold.isNull()) {
            painter.setRenderHint(QPainter::Antialiasing);
            painter.setPen(theme.rule());
            painter.setBrush(theme.paper);
            painter.drawRoundedRect(fold, 4, 4);
            drawLabel(painter, fold, index.data(StepListModel::FoldRole).toString(), option.font, theme.ink);
            text.setRight(fold.left());
        }
        if (const QVariant place = index.data(StepListModel::NumberRole); place.isValid()) {
            QRectF number = text;
            number.setWidth(textWidth(option.font, index.data(StepListModel::CountRole).toString()));
            drawLabel(painter, number, place.toString(), option.font, theme.muted(), Qt::AlignRight);
            text.setLeft(number.right() + 10);
            const QColor bar = current ? accent : theme.wash(theme.ink, 0.5F);
            text.setRight(paintDifficulty(painter, text, index, bar, theme.wash(theme.ink, 0.07F)) - 6);
            text.setRight(paintMarks(painter, text, option.font, index, theme, true));
        }
        QFont font = option.font;
        font.setBold(contradiction || index.row() == 0);
        const QString shown =
            QFontMetricsF(font).elidedText(index.data().toString(), Qt::ElideRight, text.width());
        drawLabel(painter, text, shown, font, contradiction || heading ? accent : theme.ink, Qt::AlignLeft);
    }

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

    const QListView* view_;
};

} // namespace

StepListView::StepListView(QWidget* parent) : QListView(parent) {
    setAccessibleName(tr("Steps"));
    setItemDelegate(new StepDelegate(this));
    // With word wrap, a change of width measures the rows again.
    setWordWrap(true);
    setResizeMode(Adjust);
    setVerticalScrollMode(ScrollPerPixel);
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setEditTriggers(NoEditTriggers);
}

void StepListView::mousePressEvent(QMouseEvent* event) {
    const QModelIndex opening = model()->index(0, 0);
    if (foldBox(visualRect(opening), font(), opening).contains(event->position()))
        return emit foldClicked();
    const bool onArrow = headsChapter(indexAt(event->pos())) && event->pos().x() < arrowWidth;
    QListView::mousePressEvent(event);
    if (onArrow && event->button() == Qt::LeftButton)
        emit chapterToggled();
}

void StepListView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (headsChapter(indexAt(event->pos())) && indexAt(event->pos()) == currentIndex())
        emit chapterToggled();
    else
        QListView::mouseDoubleClickEvent(event);
}

void StepListView::keyPressEvent(QKeyEvent* event) {
    if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && headsChapter(currentIndex()))
        emit chapterToggled();
    else
        QListView::keyPressEvent(event);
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
