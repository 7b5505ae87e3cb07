#include "widgets/model/source_view.hpp"

#include "core/wording/wording.hpp"
#include "widgets/constraint_text.hpp"
#include "widgets/plain_text.hpp"
#include "widgets/theme.hpp"

#include <QFontDatabase>
#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>
#include <QTextBlock>
#include <QToolTip>

#include <algorithm>

namespace proofwalk {

SourceView::SourceView(QWidget* parent) : QPlainTextEdit(parent), gutter_(new QWidget(this)) {
    setAccessibleName(tr("Source of the model"));
    setFrameShape(QFrame::NoFrame);
    setReadOnly(true);
    setTextInteractionFlags(Qt::NoTextInteraction);
    // After a click, the arrow keys should still walk the steps.
    setFocusPolicy(Qt::TabFocus);
    // Files dropped here are for the window.
    setAcceptDrops(false);
    QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    fixed.setPointSizeF(font().pointSizeF());
    setFont(fixed);
    setTabStopDistance(4.0 * fontMetrics().horizontalAdvance(u' '));
    viewport()->setMouseTracking(true);
    gutter_->installEventFilter(this);
    connect(this, &QPlainTextEdit::updateRequest, gutter_, [this] { gutter_->update(); });
}

void SourceView::setExplanation(std::shared_ptr<const Model> model, const std::vector<SourceFile>& files,
                                const std::vector<Step>& steps) {
    model_ = std::move(model);
    map_ = files.empty() ? SourceMap() : SourceMap(*model_, files, steps);
    current_.clear();
    mark_ = {};
    file_ = -1;
    clear();
    if (!files.empty())
        showFile(0);
}

void SourceView::showFile(int file) {
    if (file == file_)
        return;
    file_ = file;
    setPlainText(map_.text(file));
    placeGutter();
    tint();
    emit fileShown(file);
}

void SourceView::showStep(const Step* step, int number) {
    current_ = step != nullptr ? step->constraints : std::vector<ConstraintId>();
    role_ = roleOfParts(step);
    stepNumber_ = number;
    tint();
    revealStep();
}

void SourceView::revealStep() {
    std::vector<const Passage*> wanted;
    for (const Passage& passage : map_.passages()) {
        if (current_.empty() ? !passage.uses.empty() : isCurrent(passage))
            wanted.push_back(&passage);
    }
    // The file in sight stays if it has any. The earliest comes last, so that it wins if not all fit.
    std::ranges::sort(wanted, std::greater{}, [this](const Passage* passage) {
        return std::tuple(passage->file != file_, passage->file, passage->begin);
    });
    if (wanted.empty())
        return;
    showFile(wanted.back()->file);
    reveal(**std::ranges::find(wanted, file_, &Passage::file));
    reveal(*wanted.back());
}

void SourceView::scrollToConstraint(ConstraintId id) {
    if (const Passage* passage = map_.passageOf(id))
        reveal(*passage);
}

void SourceView::reveal(const Passage& passage) {
    showFile(passage.file);
    QTextCursor cursor(document());
    for (const int position : {passage.end, passage.begin}) {
        cursor.setPosition(std::min(position, document()->characterCount() - 1));
        setTextCursor(cursor);
        const QRect place = cursorRect();
        // The lines just above tend to name the constraint.
        const int context = position == passage.end ? 3 * place.height() : 0;
        if (place.top() < context || place.bottom() >= viewport()->height())
            position == passage.end ? centerCursor() : ensureCursorVisible();
    }
}

void SourceView::setFocusMark(const Focus& focus) {
    mark_ = focus;
    tint();
}

QTextCursor SourceView::cursorOver(const Passage& passage) const {
    QTextCursor cursor(document());
    const int last = document()->characterCount() - 1;
    cursor.setPosition(std::min(passage.begin, last));
    cursor.setPosition(std::min(passage.end, last), QTextCursor::KeepAnchor);
    return cursor;
}

bool SourceView::isCurrent(const Passage& passage) const {
    return std::ranges::any_of(current_, [&](ConstraintId id) { return map_.passageOf(id) == &passage; });
}

bool SourceView::isLit(const Passage& passage) const {
    if (!mark_.variable)
        return mark_.constraint && map_.passageOf(*mark_.constraint) == &passage;
    return std::ranges::any_of(passage.uses, [this](const Passage::Use& use) {
        return lightsConstraint(mark_, *model_, use.constraint);
    });
}

void SourceView::tint() {
    const Theme theme = Theme::of(palette());
    // Later selections are painted over earlier ones.
    QList<QTextEdit::ExtraSelection> elsewhere;
    QList<QTextEdit::ExtraSelection> here;
    for (const Passage& passage : map_.passages()) {
        if (passage.file != file_)
            continue;
        const bool current = isCurrent(passage);
        const bool lit = isLit(passage);
        if (!current && !lit && passage.uses.empty())
            continue;
        QTextCharFormat format;
        const QColor colour = current ? theme.colour(role_) : theme.ink;
        format.setBackground(theme.wash(colour, (current ? 0.26F : 0.1F) + (lit ? 0.12F : 0)));
        format.setFontUnderline(lit);
        (current || lit ? here : elsewhere).append({cursorOver(passage), format});
    }
    setExtraSelections(elsewhere + here);
    gutter_->update();
}

const Passage* SourceView::passageUnder(QPoint point) const {
    const QTextCursor cursor = cursorForPosition(point);
    const QRect place = cursorRect(cursor);
    if (std::abs(place.left() - point.x()) > fontMetrics().height() || point.y() > place.bottom() + 2)
        return nullptr;
    return map_.passageAt(file_, cursor.position() - (point.x() < place.left() ? 1 : 0));
}

ConstraintId SourceView::nextUsed(const Passage& passage) const {
    if (passage.uses.empty())
        return passage.constraints.front();
    const auto next = std::ranges::upper_bound(passage.uses, stepNumber_, {}, &Passage::Use::step);
    return (next == passage.uses.end() ? passage.uses.front() : *next).constraint;
}

ConstraintId SourceView::nearest(const Passage& passage) const {
    const auto cited = std::ranges::find_first_of(current_, passage.constraints);
    return cited != current_.end() ? *cited : nextUsed(passage);
}

QString SourceView::toolTipOf(const Passage& passage) const {
    std::vector<int> steps;
    for (const Passage::Use& use : passage.uses) {
        if (steps.empty() || steps.back() != use.step)
            steps.push_back(use.step);
    }
    QStringList lines{QString::fromStdString(constraintTitle(*model_, nearest(passage)))};
    if (passage.constraints.size() > 1)
        lines << tr("one of %L1 constraints written here").arg(passage.constraints.size());
    lines << (steps.empty() ? tr("unused") : stepsLabel(steps));
    return plainToolTip(lines.join(u'\n'));
}

bool SourceView::viewportEvent(QEvent* event) {
    const QEvent::Type type = event->type();
    if (type == QEvent::MouseMove || type == QEvent::MouseButtonRelease) {
        const auto* mouse = static_cast<QMouseEvent*>(event);
        const Passage* passage = passageUnder(mouse->position().toPoint());
        viewport()->setCursor(passage == nullptr ? Qt::ArrowCursor : Qt::PointingHandCursor);
        if (type == QEvent::MouseMove)
            emit pointed(passage == nullptr ? Focus() : Focus::onConstraint(nearest(*passage)));
        else if (passage != nullptr && mouse->button() == Qt::LeftButton)
            emit chosen(Focus::onConstraint(nextUsed(*passage)));
    } else if (type == QEvent::Leave) {
        emit pointed({});
    } else if (type == QEvent::ToolTip) {
        const auto* help = static_cast<QHelpEvent*>(event);
        const Passage* passage = passageUnder(help->pos());
        QToolTip::showText(help->globalPos(), passage == nullptr ? QString() : toolTipOf(*passage), this);
        return true;
    }
    return QPlainTextEdit::viewportEvent(event);
}

bool SourceView::event(QEvent* event) {
    const bool handled = QPlainTextEdit::event(event);
    if (event->type() == QEvent::PaletteChange)
        tint();
    else if (event->type() == QEvent::Resize)
        placeGutter();
    else if (event->type() == QEvent::Show)
        QMetaObject::invokeMethod(this, &SourceView::revealStep, Qt::QueuedConnection);
    return handled;
}

bool SourceView::eventFilter(QObject* watched, QEvent* event) {
    if (watched != gutter_ || event->type() != QEvent::Paint)
        return QPlainTextEdit::eventFilter(watched, event);
    paintGutter();
    return true;
}

void SourceView::placeGutter() {
    const int width = fontMetrics().horizontalAdvance(QString::number(std::max(10, blockCount()))) + 16;
    setViewportMargins(width, 0, 0, 0);
    gutter_->setGeometry(0, 0, width, height());
}

// The bar beside this step's lines tells them from the others without colour.
void SourceView::paintGutter() {
    const Theme theme = Theme::of(palette());
    const QColor strong = theme.colour(role_);
    QPainter painter(gutter_);
    painter.fillRect(gutter_->rect(), theme.wash(theme.ink, 0.04F));
    for (QTextBlock block = firstVisibleBlock(); block.isValid(); block = block.next()) {
        const QRectF line = blockBoundingGeometry(block).translated(contentOffset());
        if (line.top() > height())
            break;
        const bool current = std::ranges::any_of(current_, [&](ConstraintId id) {
            const Passage* passage = map_.passageOf(id);
            return passage != nullptr && passage->file == file_ && passage->end > block.position() &&
                   passage->begin < block.position() + block.length();
        });
        if (current)
            painter.fillRect(QRectF(gutter_->width() - 4, line.top(), 4, line.height()), strong);
        QFont number = font();
        number.setBold(current);
        painter.setFont(number);
        painter.setPen(current ? strong : theme.muted());
        painter.drawText(QRectF(0, line.top(), gutter_->width() - 8, line.height()), Qt::AlignRight,
                         QString::number(block.blockNumber() + 1));
    }
}

} // namespace proofwalk
