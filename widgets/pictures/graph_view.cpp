#include "widgets/pictures/graph_view.hpp"

#include "core/wording/wording.hpp"
#include "widgets/marks.hpp"
#include "widgets/plain_text.hpp"

#include <QHelpEvent>
#include <QMouseEvent>
#include <QPainter>
#include <QPainterPath>
#include <QScrollBar>
#include <QToolTip>

#include <algorithm>
#include <array>
#include <cmath>

namespace proofwalk {
namespace {

constexpr double graphMargin = 14;
constexpr double nodeGap = 10;
constexpr double narrowestNode = 112;
constexpr double widestNode = 260;
constexpr double lowestNodeRow = 38;
constexpr double highestNodeRow = 84;
constexpr std::size_t mostWithAllEdges = 40;

using Rows = std::vector<std::vector<std::size_t>>;

/// From the bottom up. A step lies as close above its first use as there is room, which keeps givens beside
/// what needs them, and steps that feed the same step side by side.
Rows rowsOf(const Dependencies& dependencies, std::size_t perRow) {
    Rows rows;
    std::vector<std::size_t> lowest(dependencies.size());
    std::vector<double> pull(dependencies.size());
    std::vector<std::vector<std::size_t>> children(dependencies.size());
    for (std::size_t step = dependencies.size(); step-- > 0;) {
        std::size_t row = lowest[step];
        while (row < rows.size() && rows[row].size() >= perRow)
            ++row;
        rows.resize(std::max(rows.size(), row + 1));
        rows[row].push_back(step);
        for (const std::size_t parent : dependencies.parentsOf(step)) {
            lowest[parent] = std::max(lowest[parent], row + 1);
            children[parent].push_back(step);
        }
    }
    // Sorting by the mean place of the children removes most crossings.
    for (std::vector<std::size_t>& row : rows) {
        for (const std::size_t step : row) {
            for (const std::size_t child : children[step])
                pull[step] += pull[child] / static_cast<double>(children[step].size());
        }
        std::ranges::sort(row, {}, [&](std::size_t step) { return std::pair(pull[step], step); });
        for (std::size_t place = 0; place < row.size(); ++place)
            pull[row[place]] = static_cast<double>(place) - static_cast<double>(row.size() - 1) / 2;
    }
    return rows;
}

void drawEdge(QPainter& painter, const QRectF& from, const QRectF& to, const QPen& pen) {
    const double lean =
        std::clamp((from.center().x() - to.center().x()) / 6, -to.width() / 3, to.width() / 3);
    QPointF start(from.center().x(), from.bottom());
    QPointF end(to.center().x() + lean, to.top());
    const double drop = end.y() - start.y();
    // An edge that passes other rows swings out, or it would seem to run through the steps between.
    const bool passes = drop > from.height() * 2.2 && std::abs(end.x() - start.x()) < from.width() / 2;
    const double swing = passes ? from.width() * 0.3 + std::min(drop / 5, 70.0) : 0;
    if (passes) {
        start.rx() += from.width() * 0.36;
        end.setX(to.center().x() + to.width() * 0.36);
    }
    const double reach = std::min(drop / 2, 60.0);
    QPainterPath path(start);
    path.cubicTo(start + QPointF(swing, reach), end + QPointF(swing, -reach - 4), end - QPointF(0, 4));
    painter.strokePath(path, pen);
    const std::array head{end, end + QPointF(-4, -6), end + QPointF(4, -6)};
    painter.setPen(Qt::NoPen);
    painter.setBrush(pen.color());
    painter.drawPolygon(head.data(), static_cast<int>(head.size()));
}

} // namespace

GraphView::GraphView(QWidget* parent) : QAbstractScrollArea(parent) {
    setAccessibleName(tr("Graph of the steps"));
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFocusPolicy(Qt::TabFocus);
    verticalScrollBar()->setSingleStep(24);
}

void GraphView::setSteps(const Model& model, Domains start, std::span<const Step> steps) {
    dependencies_ = Dependencies(std::move(start), steps);
    current_ = -1;
    nodes_.clear();
    nodes_.reserve(steps.size());
    for (const Step& step : steps) {
        const QString conclusion = QString::fromStdString(conclusionText(model, step));
        nodes_.push_back({QString::number(nodes_.size() + 1) + QStringLiteral(". ") + conclusion,
                          QString::fromStdString(step.text), step.isContradiction()});
    }
    layOut();
}

void GraphView::setCurrentStep(int step) {
    current_ = step < static_cast<int>(nodes_.size()) ? step : -1;
    for (Node& node : nodes_)
        node.ancestor = false;
    if (current_ >= 0) {
        for (const std::size_t ancestor : dependencies_.ancestorsOf(current_))
            nodes_[ancestor].ancestor = true;
    }
    scrollToCurrent();
    viewport()->update();
}

int GraphView::stepAt(QPoint point) const {
    point.ry() += verticalScrollBar()->value();
    const auto found =
        std::ranges::find_if(nodes_, [&](const Node& node) { return node.box.contains(point); });
    return found == nodes_.end() ? -1 : static_cast<int>(found - nodes_.begin());
}

QRect GraphView::placeOf(int step) const {
    return nodes_[step].box.toRect().translated(0, -verticalScrollBar()->value());
}

Role GraphView::roleOf(int step) const {
    if (nodes_[step].contradiction)
        return Role::Conflict;
    if (step == current_)
        return Role::Derived;
    return nodes_[step].ancestor ? Role::Used : Role::Known;
}

void GraphView::layOut() {
    const QSizeF room = maximumViewportSize() - QSize(verticalScrollBar()->sizeHint().width(), 0);
    const double width = std::max(narrowestNode, room.width() - 2 * graphMargin);
    const Rows rows = rowsOf(dependencies_, static_cast<std::size_t>(width / narrowestNode));
    const double count = std::max(1.0, static_cast<double>(rows.size()));
    const double pitch =
        std::floor(std::clamp((room.height() - graphMargin) / count, lowestNodeRow, highestNodeRow));
    const double height = std::max(room.height(), count * pitch + graphMargin);
    const double nodeHeight = std::min(32.0, pitch - 16);
    double middle = (height + (count - 1) * pitch) / 2;
    for (const std::vector<std::size_t>& row : rows) {
        const double slot = std::min(widestNode, width / static_cast<double>(row.size()));
        double centre = (room.width() - slot * static_cast<double>(row.size() - 1)) / 2;
        for (const std::size_t step : row) {
            const double wanted = fontMetrics().horizontalAdvance(nodes_[step].label) * 1.15 + 22;
            nodes_[step].box.setSize({std::min(slot - nodeGap, wanted), nodeHeight});
            nodes_[step].box.moveCenter({centre, middle});
            centre += slot;
        }
        middle -= pitch;
    }
    verticalScrollBar()->setPageStep(qRound(room.height()));
    verticalScrollBar()->setRange(0, qRound(height - room.height()));
    viewport()->update();
}

void GraphView::scrollToCurrent() {
    // Low in the view, since what leads to a step lies above it.
    if (current_ >= 0 && !viewport()->rect().adjusted(0, 40, 0, 0).contains(placeOf(current_)))
        verticalScrollBar()->setValue(qRound(nodes_[current_].box.center().y() - viewport()->height() * 0.7));
}

void GraphView::paintEdges(QPainter& painter, const QRectF& visible, const Theme& theme) const {
    const QColor used = theme.colour(Role::Used);
    const std::array pens{QPen(theme.rule(), 1), QPen(theme.wash(used, 0.55F), 1), QPen(used, 2)};
    for (std::size_t strength = 0; strength < pens.size(); ++strength) {
        for (std::size_t step = 0; step < nodes_.size(); ++step) {
            const Node& node = nodes_[step];
            if (strength != (static_cast<int>(step) == current_ ? 2U : node.ancestor ? 1U : 0U))
                continue;
            for (const std::size_t parent : dependencies_.parentsOf(step)) {
                // In a large graph, long edges that are not lit would only make a tangle.
                if (strength == 0 && nodes_.size() > mostWithAllEdges &&
                    node.box.top() - nodes_[parent].box.top() > highestNodeRow)
                    continue;
                // With neither end in sight, an edge tells nothing.
                if (node.box.intersects(visible) || nodes_[parent].box.intersects(visible))
                    drawEdge(painter, nodes_[parent].box, node.box, pens[strength]);
            }
        }
    }
}

void GraphView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    const Theme theme = Theme::of(palette());
    painter.fillRect(viewport()->rect(), theme.paper);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(0, -verticalScrollBar()->value());
    const QRectF visible = viewport()->rect().translated(0, verticalScrollBar()->value());
    paintEdges(painter, visible.adjusted(0, -highestNodeRow, 0, highestNodeRow), theme);
    for (int step = 0; step < static_cast<int>(nodes_.size()); ++step) {
        const Node& node = nodes_[step];
        if (!node.box.intersects(visible))
            continue;
        const Role role = roleOf(step);
        if (role == Role::Derived)
            painter.fillRect(node.box, theme.colour(role));
        else
            drawMark(painter, node.box, role, theme);
        QFont type = font();
        type.setBold(step == current_);
        const QRectF inside = node.box.adjusted(6, 0, -6, 0);
        drawLabel(painter, inside, QFontMetricsF(type).elidedText(node.label, Qt::ElideRight, inside.width()),
                  type, role == Role::Derived ? theme.paper : theme.ink);
    }
}

void GraphView::resizeEvent(QResizeEvent* /*event*/) {
    layOut();
    scrollToCurrent();
}

void GraphView::mousePressEvent(QMouseEvent* event) {
    if (const int step = stepAt(event->pos()); step >= 0 && event->button() == Qt::LeftButton)
        emit stepClicked(step);
    else
        event->ignore();
}

bool GraphView::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QAbstractScrollArea::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const int step = stepAt(help->pos());
    QToolTip::showText(
        help->globalPos(),
        step < 0 ? QString() : plainToolTip(nodes_[step].label + u'\n' + nodes_[step].sentence), this);
    return true;
}

} // namespace proofwalk
