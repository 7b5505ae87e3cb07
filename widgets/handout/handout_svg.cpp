#include "widgets/handout/handout_svg.hpp"

#include "core/base/phrases.hpp"

#include <QFontInfo>
#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>

#include <cmath>
#include <utility>

namespace proofwalk {
namespace {

QString pointText(QPointF point) {
    return svgNumber(point.x()) + u' ' + svgNumber(point.y());
}

QString pathText(const QPainterPath& path) {
    QString text;
    QPointF start;
    QPointF last;
    for (int index = 0; index < path.elementCount(); ++index) {
        const QPainterPath::Element element = path.elementAt(index);
        const QPointF point = element;
        if (element.isMoveTo()) {
            start = point;
            text += u'M' + pointText(point);
        } else if (!element.isLineTo()) {
            text += QChar(element.isCurveTo() ? u'C' : u' ') + pointText(point);
        } else if (point == start) {
            text += u'Z';
        } else if (point.y() == last.y()) {
            text += u'H' + svgNumber(point.x());
        } else if (point.x() == last.x()) {
            text += u'V' + svgNumber(point.y());
        } else {
            text += u'L' + pointText(point);
        }
        last = point;
    }
    return text;
}

QString strokeOf(const QPen& pen) {
    const double width = pen.widthF() > 0 ? pen.widthF() : 1;
    QString rules = QStringLiteral(";stroke-width:%1").arg(svgNumber(width));
    if (pen.capStyle() != Qt::FlatCap)
        rules += pen.capStyle() == Qt::RoundCap ? u";stroke-linecap:round" : u";stroke-linecap:square";
    if (pen.joinStyle() == Qt::RoundJoin)
        rules += u";stroke-linejoin:round";
    if (pen.style() != Qt::SolidLine) {
        rules += u";stroke-dasharray:";
        for (const double length : pen.dashPattern())
            rules += u' ' + svgNumber(length * width);
    }
    return rules;
}

class SvgEngine final : public QPaintEngine {
public:
    explicit SvgEngine(SvgDrawings& page) : QPaintEngine(AllFeatures), page_(page) {}

    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override { return true; }
    Type type() const override { return User; }
    void updateState(const QPaintEngineState& /*state*/) override {}
    void drawPixmap(const QRectF& /*to*/, const QPixmap& /*pixmap*/, const QRectF& /*from*/) override {}

    void drawPath(const QPainterPath& path) override { addShape(path, painter()->brush()); }

    using QPaintEngine::drawPolygon;
    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override {
        QPainterPath path;
        path.addPolygon(QList<QPointF>(points, points + count));
        if (mode != PolylineMode)
            path.closeSubpath();
        addShape(path, mode == PolylineMode ? QBrush() : painter()->brush());
    }

    // Placed by its middle and held to its width, since the reader may lack our font.
    void drawTextItem(const QPointF& origin, const QTextItem& item) override {
        const QString text = QString::fromStdString(printable(item.text().toStdString()));
        if (text.isEmpty())
            return;
        const QRectF box = painter()->transform().mapRect(
            QRectF(origin.x(), origin.y() - item.ascent(), item.width(), item.ascent() + item.descent()));
        const QFont font = item.font();
        const QString look =
            QStringLiteral("fill:%1;font-size:%2px%3")
                .arg(colourText(painter()->pen().color()), QString::number(QFontInfo(font).pixelSize()),
                     font.bold() ? QStringLiteral(";font-weight:700") : QString());
        drawing_.elements += QStringLiteral(R"(<text class="%1" x="%2" y="%3")")
                                 .arg(page_.classOf(look), svgNumber(box.center().x()),
                                      svgNumber(painter()->transform().map(origin).y()));
        if (text.size() > 2)
            drawing_.elements += QStringLiteral(R"( textLength="%1" lengthAdjust="spacingAndGlyphs")")
                                     .arg(svgNumber(box.width()));
        drawing_.elements += u'>' + text.toHtmlEscaped() + QStringLiteral("</text>");
        drawing_.ink |= box;
        openLook_.clear();
    }

    SvgDrawings::Drawing take() { return std::move(drawing_); }

private:
    QString colourText(QColor colour) const {
        colour.setAlphaF(colour.alphaF() * static_cast<float>(painter()->opacity()));
        return colour.alpha() == 255 ? colour.name() : colour.name() + colour.name(QColor::HexArgb).mid(1, 2);
    }

    void addShape(const QPainterPath& shape, const QBrush& brush) {
        const QPen pen = painter()->pen();
        const bool stroked = pen.style() != Qt::NoPen;
        const bool filled = brush.style() != Qt::NoBrush && shape.elementCount() > 2;
        if (!stroked && !filled)
            return;
        QString look =
            QStringLiteral("fill:") + (filled ? colourText(brush.color()) : QStringLiteral("none"));
        if (stroked)
            look += QStringLiteral(";stroke:") + colourText(pen.color()) + strokeOf(pen);
        const QPainterPath path = painter()->transform().map(shape);
        const QString tail = QStringLiteral(R"("/>)");
        // Lines of one look, such as hatching, share an element. Fills could cancel where they overlap.
        if (look == openLook_)
            drawing_.elements.chop(tail.size());
        else
            drawing_.elements += QStringLiteral(R"(<path class="%1" d=")").arg(page_.classOf(look));
        drawing_.elements += pathText(path) + tail;
        drawing_.ink |= path.controlPointRect().adjusted(-1, -1, 1, 1);
        openLook_ = filled ? QString() : look;
    }

    SvgDrawings& page_;
    SvgDrawings::Drawing drawing_;
    /// That of the last element, if more lines may join it.
    QString openLook_;
};

class SvgDevice final : public QPaintDevice {
public:
    explicit SvgDevice(SvgEngine& engine) : engine_(&engine) {}
    QPaintEngine* paintEngine() const override { return engine_; }

protected:
    int metric(PaintDeviceMetric which) const override {
        switch (which) {
        case PdmDpiX:
        case PdmDpiY:
        case PdmPhysicalDpiX:
        case PdmPhysicalDpiY:
            return 96;
        case PdmDevicePixelRatio:
            return 1;
        case PdmDevicePixelRatioScaled:
            return qRound(devicePixelRatioFScale());
        case PdmDepth:
            return 32;
        default:
            // Sizes and colours: the surface has no edge.
            return 1 << 15;
        }
    }

private:
    SvgEngine* engine_;
};

} // namespace

SvgDrawings::Drawing SvgDrawings::draw(const std::function<void(QPainter&)>& paint) {
    SvgEngine engine(*this);
    SvgDevice device(engine);
    QPainter painter(&device);
    paint(painter);
    painter.end();
    return engine.take();
}

QString SvgDrawings::classOf(const QString& declarations) {
    QString& name = classes_[declarations];
    if (name.isEmpty()) {
        name = u'k' + QString::number(classes_.size());
        rules_ += QStringLiteral(".%1{%2}\n").arg(name, declarations);
    }
    return name;
}

QString svgNumber(double number) {
    return QString::number(std::round(number * 10) / 10, 'g', 9);
}

} // namespace proofwalk
