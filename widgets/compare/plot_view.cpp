// The only file that includes qcustomplot.h, which is very slow to compile.
#include "widgets/compare/plot_view.hpp"

#include "widgets/compare/plot_marker.hpp"
#include "widgets/compare/plot_scale.hpp"
#include "widgets/plain_text.hpp"

#include <QBuffer>
#include <QMouseEvent>
#include <QPdfWriter>
#include <QSvgGenerator>
#include <QToolTip>
#include <qcustomplot.h>

#include <algorithm>

namespace proofwalk {

class PlotView::Canvas : public QCustomPlot {
public:
    struct Spot {
        const PlotPoint* point;
        const QCPAbstractPlottable* curve;
        QPointF value;
        QPointF pixel() const { return curve->coordsToPixels(value.x(), value.y()); }
    };

    explicit Canvas(QWidget* parent) : QCustomPlot(parent) {
        setAutoAddPlottableToLegend(false);
        setAttribute(Qt::WA_TransparentForMouseEvents);
        setFocusPolicy(Qt::NoFocus);
        setPlottingHint(QCP::phCacheLabels, false);
    }

    /// The spots point into `set`.
    void build(const PlotSet& set, const Theme& theme, QSize room) {
        theme_ = theme;
        small_ = font();
        small_.setPixelSize(std::max(11, QFontInfo(font()).pixelSize() * 9 / 10));
        spots_.clear();
        clearItems();
        clearPlottables();
        plotLayout()->clear();
        plotLayout()->setMargins({6, 4, 10, 4});
        plotLayout()->setRowSpacing(0);
        setBackground(theme.paper);
        if (set.plots.empty())
            return;

        const int count = static_cast<int>(set.plots.size());
        const int columns = std::min(count, room.width() * 10 > room.height() * 11 && count != 4 ? 3 : 2);
        const QSize cell(room.width() / columns, room.height() / ((count + columns - 1) / columns));
        auto* grid = new QCPLayoutGrid;
        plotLayout()->addElement(1, 0, grid);
        QCPAxisRect* axes = nullptr;
        for (int index = 0; index < count; ++index) {
            auto* box = new QCPLayoutGrid;
            grid->addElement(index / columns, index % columns, box);
            axes = addPlot(*box, set.plots[static_cast<std::size_t>(index)], cell);
        }
        addLegend(set.keys, *axes, room.width());
        if (!set.caption.isEmpty()) {
            const QString lines = wrapped(set.caption, room.width() - 40);
            const QSize text = QFontMetrics(small_).size(0, lines);
            // A text element cannot wrap, so an empty one keeps the room.
            auto* caption = new QCPLayoutElement(this);
            caption->setMinimumSize(0, text.height() + 4);
            caption->setMaximumSize(QWIDGETSIZE_MAX, text.height() + 4);
            plotLayout()->addElement(2, 0, caption);
            QCPItemText* item = addText(lines, nullptr);
            item->position->setType(QCPItemPosition::ptViewportRatio);
            item->position->setCoords(0.5, 1 - ((text.height() / 2.0 + 5) / room.height()));
        }
    }

    const std::vector<Spot>& spots() const { return spots_; }

    /// Of points equally near, the one drawn on top.
    const PlotPoint* pointAt(QPointF pixel) const {
        const PlotPoint* nearest = nullptr;
        double reach = 9;
        for (const Spot& spot : spots_) {
            if (const double distance = QLineF(spot.pixel(), pixel).length(); distance <= reach) {
                reach = distance;
                nearest = spot.point;
            }
        }
        return nearest;
    }

private:
    QString wrapped(const QString& text, int width) const {
        QStringList lines{QString()};
        for (const QString& word : text.split(u' ')) {
            if (QFontMetrics(small_).horizontalAdvance(lines.back() + word) > width)
                lines << QString();
            lines.back() += word + u' ';
        }
        return lines.join(u'\n');
    }

    /// In the middle of the axes, if there are any.
    QCPItemText* addText(const QString& text, QCPAxisRect* axes) {
        auto* item = new QCPItemText(this);
        item->setText(text);
        item->setFont(small_);
        item->setColor(theme_.muted());
        item->setClipToAxisRect(false);
        if (axes) {
            item->position->setAxisRect(axes);
            item->position->setType(QCPItemPosition::ptAxisRectRatio);
            item->position->setCoords(0.5, 0.5);
        }
        return item;
    }

    void dress(QCPAxis& axis, const QString& label, const PlotScale& scale) const {
        const auto ticker = QSharedPointer<QCPAxisTickerText>::create();
        ticker->setTicks(scale.ticks);
        axis.setTicker(ticker);
        axis.setScaleType(scale.logarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
        axis.setRange(scale.low, scale.high);
        axis.setLabel(label);
        axis.setLabelFont(small_);
        axis.setLabelColor(theme_.muted());
        axis.setLabelPadding(3);
        axis.setTickLabelFont(small_);
        axis.setTickLabelColor(theme_.ink);
        // Any other format would look for powers of ten in the names.
        axis.setNumberFormat(QStringLiteral("f"));
        axis.setBasePen(theme_.wash(theme_.ink, 0.4F));
        axis.setTickPen(Qt::NoPen);
        axis.setLayer(QStringLiteral("grid"));
        axis.grid()->setLayer(QStringLiteral("grid"));
        axis.grid()->setPen(theme_.wash(theme_.ink, 0.09F));
        axis.grid()->setZeroLinePen(Qt::NoPen);
    }

    QCPScatterStyle scatter(std::size_t index, PlotSeries::Weight weight, bool hollow) const {
        Marker marker = markerOf(index, theme_);
        const bool heavy = weight == PlotSeries::Weight::Heavy;
        const bool light = weight == PlotSeries::Weight::Light && !hollow;
        const double radius = heavy ? 6.5 : light ? 3 : 4.2;
        if (light)
            marker.colour.setAlphaF(0.6F);
        const QPen pen = hollow ? QPen(marker.colour, 1.2) : QPen(heavy ? theme_.paper : Qt::transparent, 1);
        // A custom shape is drawn as it is at size 6.
        return {QTransform::fromScale(radius, radius).map(marker.shape), pen,
                hollow ? theme_.paper : marker.colour, 6};
    }

    static QCPCurve* addCurve(QCPAxisRect& axes, const QPen& pen) {
        auto* curve = new QCPCurve(axes.axis(QCPAxis::atBottom), axes.axis(QCPAxis::atLeft));
        curve->setPen(pen);
        curve->setLineStyle(pen.style() == Qt::NoPen ? QCPCurve::lsNone : QCPCurve::lsLine);
        return curve;
    }

    QPen frontPen() const { return {theme_.muted(), 1.4, Qt::DashLine}; }

    void addSeries(QCPAxisRect& axes, const PlotSeries& series, const PlotScale& x, const PlotScale& y,
                   double lane) {
        QColor colour = markerOf(series.marker, theme_).colour;
        colour.setAlphaF(series.weight == PlotSeries::Weight::Light ? 0.55F : 0.9F);
        QCPCurve* line = addCurve(axes, QPen(colour, 1.4));
        QCPCurve* filled = addCurve(axes, Qt::NoPen);
        QCPCurve* hollow = addCurve(axes, Qt::NoPen);
        filled->setScatterStyle(scatter(series.marker, series.weight, false));
        hollow->setScatterStyle(scatter(series.marker, series.weight, true));
        std::optional<double> height;
        for (const PlotPoint& point : series.points) {
            const QPointF value(x.place(point.x), point.y ? y.place(*point.y) : lane);
            (point.hollow ? hollow : filled)->addData(value.x(), value.y());
            spots_.push_back({&point, filled, value});
            if (series.join == PlotSeries::Join::None || !point.y)
                continue;
            if (series.join == PlotSeries::Join::Stairs && height)
                line->addData(value.x(), *height);
            line->addData(value.x(), value.y());
            height = value.y();
        }
    }

    QCPAxisRect* addPlot(QCPLayoutGrid& box, const Plot& plot, QSize cell) {
        QFont bold = font();
        bold.setBold(true);
        auto* title = new QCPTextElement(
            this, QFontMetrics(bold).elidedText(plot.title, Qt::ElideRight, cell.width() - 24), bold);
        title->setTextColor(theme_.ink);
        title->setTextFlags(Qt::AlignLeft | Qt::AlignVCenter);
        title->setMargins({8, 8, 0, 0});
        // Left to itself, a long title would widen its column.
        title->setMinimumSize(1, 0);
        auto* axes = new QCPAxisRect(this);
        axes->setMinimumMargins({8, 6, 12, 6});
        box.setRowSpacing(0);
        box.addElement(0, 0, title);
        box.addElement(1, 0, axes);

        std::vector<double> xs;
        std::vector<double> ys;
        for (const PlotSeries& series : plot.series) {
            for (const PlotPoint& point : series.points) {
                xs.push_back(point.x);
                if (point.y)
                    ys.push_back(*point.y);
            }
        }
        const PlotScale x = PlotScale::fitting(plot.x, xs, cell.width() / 75);
        const PlotScale y = PlotScale::fitting(plot.y, ys, cell.height() / 50);
        PlotScale withLane = y;
        const double lane = y.at(1.08);
        if (ys.size() < xs.size()) {
            withLane.high = y.at(1.16);
            withLane.ticks[lane] = PlotView::tr("none");
            QCPCurve* edge = addCurve(*axes, theme_.wash(theme_.ink, 0.4F));
            edge->setData({x.low, x.high}, {y.high, y.high});
        }
        dress(*axes->axis(QCPAxis::atBottom), plot.x.label, x);
        dress(*axes->axis(QCPAxis::atLeft), plot.y.label, withLane);
        const auto crowds = [&](const QString& name) {
            return QFontMetrics(small_).horizontalAdvance(name) * plot.x.names.size() > cell.width() - 90;
        };
        if (std::ranges::any_of(plot.x.names, crowds))
            axes->axis(QCPAxis::atBottom)->setTickLabelRotation(-40);
        if (xs.empty())
            addText(wrapped(plot.whyEmpty, cell.width() - 80), axes);

        QCPCurve* front = addCurve(*axes, frontPen());
        for (const QPointF& point : plot.front)
            front->addData(x.place(point.x()), y.place(point.y()));
        for (const PlotSeries& series : plot.series)
            addSeries(*axes, series, x, y, lane);
        return axes;
    }

    void addLegend(const std::vector<PlotKey>& keys, QCPAxisRect& axes, int width) {
        auto* rows = new QCPLayoutGrid;
        plotLayout()->addElement(0, 0, rows);
        plotLayout()->setRowStretchFactor(0, 0.001);
        rows->setRowSpacing(0);
        QCPLegend* row = nullptr;
        int used = width;
        const auto add = [&](QCPCurve* sample, const QString& name) {
            sample->setName(QFontMetrics(small_).elidedText(name, Qt::ElideRight, 200));
            const int need = QFontMetrics(small_).horizontalAdvance(sample->name()) + 42;
            if (used + need > width - 30) {
                row = new QCPLegend;
                rows->addElement(rows->rowCount(), 0, row);
                row->setLayer(QStringLiteral("legend"));
                row->setFillOrder(QCPLayoutGrid::foColumnsFirst);
                row->setBorderPen(Qt::NoPen);
                row->setBrush(Qt::NoBrush);
                row->setFont(small_);
                row->setTextColor(theme_.ink);
                row->setIconSize(18, 16);
                row->setIconTextPadding(3);
                used = 0;
            }
            used += need;
            sample->addToLegend(row);
            row->setColumnStretchFactor(row->itemCount() - 1, need);
            row->setMargins({8, 2, std::max(0, width - used - 40), 0});
        };
        for (const PlotKey& key : keys) {
            QCPCurve* sample = addCurve(axes, Qt::NoPen);
            sample->setScatterStyle(scatter(key.marker, PlotSeries::Weight::Normal, false));
            add(sample, key.name);
        }
        add(addCurve(axes, frontPen()), PlotView::tr("best trade-offs"));
    }

    Theme theme_;
    QFont small_;
    std::vector<Spot> spots_;
};

std::optional<PlotFormat> plotFormatOf(const QString& extension) {
    const qsizetype index = QStringList{"png", "svg", "pdf"}.indexOf(extension);
    return index < 0 ? std::nullopt : std::optional(static_cast<PlotFormat>(index));
}

QByteArray plotFile(const PlotSet& plots, PlotFormat format, const Theme& theme) {
    const QSize size = plots.plots.size() == 1 ? QSize(720, 480) : QSize(1200, 760);
    PlotView::Canvas canvas(nullptr);
    // In pixels, so that text has the same size on every kind of page.
    QFont font = canvas.font();
    font.setPixelSize(14);
    canvas.setFont(font);
    canvas.build(plots, theme, size);
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    const auto paintOn = [&](QPaintDevice& device) {
        QCPPainter painter(&device);
        painter.setMode(QCPPainter::pmVectorized);
        painter.setMode(QCPPainter::pmNonCosmetic);
        canvas.toPainter(&painter, size.width(), size.height());
    };
    if (format == PlotFormat::Png) {
        canvas.toPixmap(size.width(), size.height(), 2).save(&file, "PNG");
    } else if (format == PlotFormat::Svg) {
        QSvgGenerator svg;
        svg.setOutputDevice(&file);
        svg.setSize(size);
        svg.setViewBox(QRect({}, size));
        svg.setTitle(PlotView::tr("Methods compared"));
        svg.setDescription(QStringLiteral("Proofwalk"));
        paintOn(svg);
    } else {
        QPdfWriter pdf(&file);
        pdf.setResolution(72);
        pdf.setPageSize(QPageSize(size, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        pdf.setCreator(QStringLiteral("Proofwalk"));
        paintOn(pdf);
    }
    return file.data();
}

PlotView::PlotView(QWidget* parent) : QWidget(parent) {
    setMouseTracking(true);
    setMinimumSize(420, 320);
    setAccessibleName(tr("Plots"));
}

PlotView::~PlotView() = default;

void PlotView::setPlots(PlotSet plots) {
    plots_ = std::move(plots);
    redraw();
}

void PlotView::redraw() {
    if (!canvas_) {
        if (!isVisible())
            return;
        canvas_ = std::make_unique<Canvas>(this);
        canvas_->show();
    }
    canvas_->build(plots_, Theme::of(palette()), size());
    canvas_->setGeometry(rect());
    canvas_->replot();
}

std::optional<QPoint> PlotView::positionOf(std::size_t row) const {
    if (!canvas_)
        return std::nullopt;
    for (const Canvas::Spot& spot : canvas_->spots()) {
        if (spot.point->row == row)
            return spot.pixel().toPoint();
    }
    return std::nullopt;
}

bool PlotView::event(QEvent* event) {
    const QEvent::Type type = event->type();
    if (type == QEvent::Show || type == QEvent::Resize || type == QEvent::PaletteChange)
        redraw();
    return QWidget::event(event);
}

void PlotView::mouseMoveEvent(QMouseEvent* event) {
    const PlotPoint* point = canvas_ ? canvas_->pointAt(event->position()) : nullptr;
    setCursor(point && point->row ? Qt::PointingHandCursor : Qt::ArrowCursor);
    QToolTip::showText(event->globalPosition().toPoint(), point ? plainToolTip(point->name) : QString(),
                       this);
}

void PlotView::mouseReleaseEvent(QMouseEvent* event) {
    const PlotPoint* point = canvas_ ? canvas_->pointAt(event->position()) : nullptr;
    if (event->button() == Qt::LeftButton && point && point->row)
        emit rowClicked(*point->row);
}

} // namespace proofwalk
