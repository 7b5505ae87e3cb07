#pragma once

#include "core/explain/dependencies.hpp"
#include "widgets/pictures/legend_key.hpp"
#include "widgets/theme.hpp"

#include <QAbstractScrollArea>

namespace proofwalk {

/// Which step feeds which, in layers from the top down. Steps count from 0.
class GraphView : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit GraphView(QWidget* parent = nullptr);

    /// `start` is as for `Dependencies`. The steps are not kept.
    void setSteps(const Model& model, Domains start, std::span<const Step> steps);
    /// Lights the step and its ancestors, and scrolls to it; -1 for none. It emits nothing.
    void setCurrentStep(int step);
    /// -1 if there is no step at that point of the viewport.
    int stepAt(QPoint point) const;
    /// In the viewport.
    QRect placeOf(int step) const;
    Role roleOf(int step) const;
    static LegendKeys keys() { return {LegendKey::Feeds}; }

signals:
    void stepClicked(int step);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    struct Node {
        QString label;
        QString sentence;
        bool contradiction = false;
        bool ancestor = false;
        QRectF box;
    };

    void layOut();
    void scrollToCurrent();
    void paintEdges(QPainter& painter, const QRectF& visible, const Theme& theme) const;

    Dependencies dependencies_;
    std::vector<Node> nodes_;
    int current_ = -1;
};

} // namespace proofwalk
