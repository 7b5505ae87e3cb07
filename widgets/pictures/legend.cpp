#include "widgets/pictures/legend.hpp"

#include "widgets/marks.hpp"

#include <QFontInfo>
#include <QPainter>

#include <variant>
#include <vector>

namespace proofwalk {
namespace {

constexpr double afterSwatch = 6;
constexpr double betweenEntries = 16;
constexpr int linesInWindow = 2;

struct Entry {
    std::variant<Role, LegendKey> mark;
    QString text;
    double swatchWidth = 0;
    double width = 0;
};

struct Line {
    std::vector<Entry> entries;
    double width = -betweenEntries;
};

QString textOf(LegendKey key) {
    switch (key) {
    case LegendKey::Given:
        return Legend::tr("given");
    case LegendKey::Found:
        return Legend::tr("found earlier");
    case LegendKey::Candidates:
        return Legend::tr("still possible (blank: any)");
    case LegendKey::Shaded:
    case LegendKey::ShadedClash:
        return Legend::tr("in the step's constraints");
    case LegendKey::Struck:
        return Legend::tr("ruled out");
    case LegendKey::Gone:
        return Legend::tr("ruled out earlier");
    case LegendKey::Window:
        return Legend::tr("a task's length, in its window");
    case LegendKey::Hole:
        return Legend::tr("cannot start here");
    case LegendKey::Order:
        return Legend::tr("comes before");
    case LegendKey::Overrun:
        return Legend::tr("does not fit");
    case LegendKey::Load:
        return Legend::tr("load: certain, and fainter if tried");
    case LegendKey::Open:
        return Legend::tr("still open");
    case LegendKey::Truth:
        return Legend::tr("true, 0 false");
    case LegendKey::Feeds:
        return Legend::tr("gives a fact to");
    case LegendKey::Solution:
        return {};
    case LegendKey::Waived:
        return Legend::tr("in a constraint that gives way");
    case LegendKey::Assumed:
        break;
    }
    return Legend::tr("supposed");
}

double swatchSide(const QFont& font) {
    return QFontInfo(font).pixelSize() + 3;
}

double lineHeight(const QFont& font) {
    return swatchSide(font) + 7;
}

std::vector<Line> linesOf(double width, const QFont& font, const LegendKeys& keys) {
    std::vector<Line> lines(1);
    const auto add = [&](std::variant<Role, LegendKey> mark, const QString& text, bool wide) {
        const double swatch = swatchSide(font) * (wide ? 2 : 1);
        const double whole = swatch + afterSwatch + textWidth(font, text);
        if (!lines.back().entries.empty() && lines.back().width + 2 * betweenEntries + whole > width)
            lines.emplace_back();
        lines.back().entries.push_back({mark, text, swatch, whole});
        lines.back().width += betweenEntries + whole;
    };
    const bool solved = keys.contains(LegendKey::Solution);
    if (!solved) {
        add(Role::Known, Legend::tr("already known"), false);
        add(Role::Used, Legend::tr("used by this step"), false);
        add(Role::Derived, Legend::tr("newly derived"), true);
        add(Role::Conflict, Legend::tr("conflict"), false);
    }
    if (keys.contains(LegendKey::Assumed))
        add(LegendKey::Assumed, textOf(LegendKey::Assumed), false);
    if (!solved && keys.size() > keys.count(LegendKey::Assumed))
        lines.emplace_back();
    for (const LegendKey key : keys) {
        if (solved && key == LegendKey::Found)
            add(key, Legend::tr("filled in"), false);
        else if (key != LegendKey::Assumed && key != LegendKey::Solution)
            add(key, textOf(key),
                key == LegendKey::Window || key == LegendKey::Order || key == LegendKey::Hole ||
                    key == LegendKey::Feeds || key == LegendKey::Candidates);
    }
    return lines;
}

void paintSwatch(QPainter& painter, const QRectF& box, Role role, const Theme& theme, const QFont& /*font*/) {
    const QRectF square(box.topLeft(), QSizeF(box.height(), box.height()));
    drawMark(painter, square, role, theme);
    // Hatched is what a conclusion rules out, and solid what it leaves.
    if (role == Role::Derived)
        painter.fillRect(square.adjusted(box.height(), -0.5, box.height(), 0.5), theme.colour(role));
}

void paintSwatch(QPainter& painter, const QRectF& box, LegendKey key, const Theme& theme, const QFont& font) {
    const double side = box.height();
    const QString digit = QStringLiteral("5");
    const QPointF left(box.left(), box.center().y());
    const QPointF right(box.right(), box.center().y());
    switch (key) {
    case LegendKey::Given:
        return drawLabel(painter, box, digit, sizedFont(font, side, true), theme.ink);
    case LegendKey::Found:
        return drawLabel(painter, box, digit, sizedFont(font, side), theme.muted());
    case LegendKey::Candidates:
        return drawLabel(painter, box, QStringLiteral("1 2 4"), sizedFont(font, side * 0.65), theme.muted());
    case LegendKey::Shaded:
    case LegendKey::ShadedClash:
        painter.setPen(QPen(theme.rule(), 1));
        painter.setBrush(theme.shade(key == LegendKey::Shaded ? Role::Used : Role::Conflict));
        return painter.drawRect(box);
    case LegendKey::Truth:
        return drawLabel(painter, box, QStringLiteral("1"), font, theme.ink, Qt::AlignRight);
    case LegendKey::Struck:
    case LegendKey::Gone: {
        const QColor colour = key == LegendKey::Gone ? theme.wash(theme.ink, 0.35F) : theme.ink;
        drawLabel(painter, box, digit, sizedFont(font, side * 0.85), colour);
        return drawStrike(painter, box.adjusted(2, 2, -2, -2), colour);
    }
    case LegendKey::Window:
        drawWindow(painter, box.adjusted(0, 3, 0, -3), theme.muted());
        return painter.fillRect(box.adjusted(side * 0.4, 1, -side * 0.7, -1), theme.wash(theme.ink, 0.27F));
    case LegendKey::Hole:
        return drawHole(painter, box.adjusted(0, 4, 0, -4), theme);
    case LegendKey::Order:
    case LegendKey::Feeds:
        return drawArrow(painter, left, right, theme.muted());
    case LegendKey::Overrun:
        return drawHatching(painter, box, theme.colour(Role::Conflict));
    case LegendKey::Load:
        painter.fillRect(box, theme.wash(theme.ink, 0.16F));
        return painter.fillRect(box.adjusted(0, side / 2, 0, 0), theme.wash(theme.ink, 0.45F));
    case LegendKey::Open:
        painter.setPen(QPen(theme.rule(), 1));
        painter.setBrush(Qt::NoBrush);
        return painter.drawRect(box);
    case LegendKey::Assumed:
        return drawAssumed(painter, box, theme);
    case LegendKey::Waived:
        return drawWaived(painter, box, theme);
    case LegendKey::Solution:
        return;
    }
}

} // namespace

double legendHeight(double width, const QFont& font, const LegendKeys& keys) {
    return static_cast<double>(linesOf(width, font, keys).size()) * lineHeight(font);
}

void paintLegend(QPainter& painter, const QRectF& box, const Theme& theme, const QFont& font,
                 const LegendKeys& keys) {
    const double side = swatchSide(font);
    double top = box.top();
    for (const Line& line : linesOf(box.width(), font, keys)) {
        double left = box.center().x() - line.width / 2;
        for (const Entry& entry : line.entries) {
            const QRectF swatch(left, top + (lineHeight(font) - side) / 2, entry.swatchWidth, side);
            std::visit([&](auto mark) { paintSwatch(painter, swatch, mark, theme, font); }, entry.mark);
            drawLabel(painter, {swatch.right() + afterSwatch, swatch.top(), entry.width, side}, entry.text,
                      font, theme.muted(), Qt::AlignLeft);
            left += entry.width + betweenEntries;
        }
        top += lineHeight(font);
    }
}

Legend::Legend(QWidget* parent) : QWidget(parent) {
    setAccessibleName(tr("Legend"));
    setAccessibleDescription(tr("Grey is already known, a blue ring is used by this step, amber hatching is "
                                "newly derived, and a magenta frame with a cross is the conflict. Dashed "
                                "green is what a case supposes."));
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
}

QSize Legend::minimumSizeHint() const {
    return {360, qRound(linesInWindow * lineHeight(font())) + 4};
}

void Legend::setShowsAssumed(bool shown) {
    showsAssumed_ = shown;
    update();
}

void Legend::setKeys(const LegendKeys& keys) {
    keys_ = keys;
    update();
}

void Legend::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Theme theme = Theme::of(palette());
    painter.fillRect(rect(), theme.paper);
    painter.setRenderHint(QPainter::Antialiasing);
    LegendKeys keys = keys_;
    if (showsAssumed_)
        keys.insert(LegendKey::Assumed);
    QFont type = sizedFont(font(), QFontInfo(font()).pixelSize());
    while (type.pixelSize() > 7 && legendHeight(width(), type, keys) > height())
        type.setPixelSize(type.pixelSize() - 1);
    paintLegend(painter, rect().adjusted(0, 2, 0, 0), theme, type, keys);
}

} // namespace proofwalk
