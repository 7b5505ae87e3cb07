#include "widgets/steps/sentence_label.hpp"

#include "core/wording/mentions.hpp"
#include "widgets/linked_list.hpp"
#include "widgets/text_lines.hpp"
#include "widgets/theme.hpp"

#include <QMouseEvent>
#include <QPainter>
#include <QTextLayout>
#include <QtMath>

#include <algorithm>

namespace proofwalk {
namespace {

/// Room for the outline of a lit word.
constexpr int sideRoom = 3;

} // namespace

SentenceLabel::SentenceLabel(QWidget* parent) : QLabel(parent) {
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    setMouseTracking(true);
}

void SentenceLabel::showText(const QString& text) {
    links_.clear();
    setText(text);
    update();
}

void SentenceLabel::showStep(const Model& model, const Step& step, const QString& remark) {
    showText(QString::fromStdString(step.text) + (remark.isEmpty() ? remark : u' ' + remark));
    std::size_t byte = 0;
    int position = 0;
    const auto advanceTo = [&](std::size_t next) {
        position += static_cast<int>(QString::fromStdString(step.text.substr(byte, next - byte)).size());
        byte = next;
        return position;
    };
    const std::vector<TextMention> mentions = mentionsIn(model, step);
    links_.reserve(mentions.size());
    for (const TextMention& name : mentions) {
        links_.push_back({advanceTo(name.begin), advanceTo(name.end),
                          name.kind == TextMention::Kind::Variable ? Focus::onVariable(name.id)
                                                                   : Focus::onConstraint(name.id)});
    }
}

void SentenceLabel::setFocusMark(const Focus& focus) {
    mark_ = focus;
    update();
}

bool SentenceLabel::isLit(const Link& link) const {
    return link.focus.variable == mark_.variable && link.focus.constraint == mark_.constraint;
}

QStringList SentenceLabel::litWords() const {
    QStringList words;
    for (const Link& link : links_) {
        if (isLit(link))
            words << text().mid(link.begin, link.end - link.begin);
    }
    return words;
}

int SentenceLabel::layOut(QTextLayout& layout, int width) const {
    layout.setText(text().replace(u'\n', u' '));
    layout.setFont(font());
    layout.setPosition({sideRoom, 0});
    return qCeil(breakIntoLines(layout, width - 2 * sideRoom));
}

int SentenceLabel::heightForWidth(int width) const {
    QTextLayout layout;
    return layOut(layout, width);
}

QList<QRectF> SentenceLabel::boxesOf(const Link& link, const QTextLayout& layout) {
    QList<QRectF> boxes;
    for (int number = 0; number < layout.lineCount(); ++number) {
        const QTextLine line = layout.lineAt(number);
        const int begin = std::max(link.begin, line.textStart());
        const int end = std::min(link.end, line.textStart() + line.textLength());
        if (begin < end)
            boxes << QRectF(QPointF(line.cursorToX(begin), line.y()),
                            QPointF(line.cursorToX(end), line.y() + line.height()))
                         .normalized()
                         .translated(layout.position());
    }
    return boxes;
}

QRect SentenceLabel::placeOf(const Focus& focus) const {
    const auto link = std::ranges::find(links_, focus, &Link::focus);
    QTextLayout layout;
    layOut(layout, width());
    return link == links_.end() ? QRect() : boxesOf(*link, layout).value(0).toRect();
}

Focus SentenceLabel::focusAt(QPointF point) const {
    QTextLayout layout;
    layOut(layout, width());
    for (const Link& link : links_) {
        if (std::ranges::any_of(boxesOf(link, layout),
                                [&](const QRectF& box) { return box.contains(point); }))
            return link.focus;
    }
    return {};
}

void SentenceLabel::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Theme theme = Theme::of(palette());
    QTextLayout layout;
    layOut(layout, width());
    for (const Link& link : links_) {
        for (const QRectF& box : boxesOf(link, layout)) {
            if (isLit(link)) {
                drawLit(painter, box.adjusted(-sideRoom, 0, sideRoom, 0), theme);
            } else {
                painter.setPen(QPen(theme.muted(), 1, Qt::DotLine));
                painter.drawLine(QLineF(box.bottomLeft(), box.bottomRight()).translated(0, -1.5));
            }
        }
    }
    painter.setPen(palette().color(QPalette::WindowText));
    layout.draw(&painter, {});
}

void SentenceLabel::mouseMoveEvent(QMouseEvent* event) {
    const Focus focus = focusAt(event->position());
    setCursor(focus.empty() ? Qt::ArrowCursor : Qt::PointingHandCursor);
    emit pointed(focus);
}

void SentenceLabel::mousePressEvent(QMouseEvent* event) {
    // The second click of a double click would hit another sentence.
    const Focus focus = focusAt(event->position());
    if (event->type() == QEvent::MouseButtonPress && event->button() == Qt::LeftButton && !focus.empty())
        emit chosen(focus);
}

void SentenceLabel::leaveEvent(QEvent* /*event*/) {
    emit pointed({});
}

} // namespace proofwalk
