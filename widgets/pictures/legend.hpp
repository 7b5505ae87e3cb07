#pragma once

#include "widgets/pictures/legend_key.hpp"
#include "widgets/theme.hpp"

#include <QWidget>

namespace proofwalk {

/// The four roles on a line, and the further marks below them, wrapped to the width of `box`.
void paintLegend(QPainter& painter, const QRectF& box, const Theme& theme, const QFont& font,
                 const LegendKeys& keys);
double legendHeight(double width, const QFont& font, const LegendKeys& keys);

/// Its height is fixed, so that the picture above stands still from step to step.
class Legend : public QWidget {
    Q_OBJECT

public:
    explicit Legend(QWidget* parent = nullptr);
    QSize minimumSizeHint() const override;
    /// Adds the mark of what a case supposes, whatever the keys.
    void setShowsAssumed(bool shown);
    /// Takes what `PictureView::keysChanged` gives, or `GraphView::keys()`.
    void setKeys(const LegendKeys& keys);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    LegendKeys keys_;
    bool showsAssumed_ = false;
};

} // namespace proofwalk
