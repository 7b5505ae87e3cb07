#pragma once

#include "widgets/compare/plot_data.hpp"
#include "widgets/theme.hpp"

#include <QWidget>

#include <memory>

namespace proofwalk {

enum class PlotFormat : std::uint8_t { Png, Svg, Pdf };

/// From "png", "svg" or "pdf".
std::optional<PlotFormat> plotFormatOf(const QString& extension);

/// The bytes of a file with these plots, at a size that does not depend on any window. Needs a
/// `QApplication`.
QByteArray plotFile(const PlotSet& plots, PlotFormat format, const Theme& theme);

/// Plots in a grid beneath their legend. Hovering names a point.
class PlotView : public QWidget {
    Q_OBJECT

public:
    explicit PlotView(QWidget* parent = nullptr);
    ~PlotView() override;

    void setPlots(PlotSet plots);
    const PlotSet& plots() const { return plots_; }
    /// Where the first point of this run is drawn.
    std::optional<QPoint> positionOf(std::size_t row) const;

signals:
    void rowClicked(std::size_t row);

protected:
    bool event(QEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    class Canvas;
    friend QByteArray plotFile(const PlotSet& plots, PlotFormat format, const Theme& theme);

    void redraw();

    PlotSet plots_;
    /// Made when first shown.
    std::unique_ptr<Canvas> canvas_;
};

} // namespace proofwalk
