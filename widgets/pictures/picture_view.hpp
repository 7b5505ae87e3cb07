#pragma once

#include "widgets/pictures/picture.hpp"

#include <QAbstractScrollArea>

namespace proofwalk {

/// Shows the picture of a scene. Ctrl with the wheel, +, - and 0 zoom; dragging, the wheel and Shift with the
/// arrow keys pan.
class PictureView : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit PictureView(QWidget* parent = nullptr);

    /// Keeps the zoom while the model stays the same, and puts out the focus mark.
    void setScene(Scene scene);
    const Scene& scene() const { return scene_; }
    void setGrouping(Grouping grouping);
    Grouping grouping() const { return grouping_; }
    /// Lights a variable, the mark of an atom, or the variables of a constraint. It emits nothing.
    void setFocusMark(const Focus& focus);
    const Focus& focusMark() const { return mark_; }
    /// At a point of the viewport: a fact or conclusion of the step if its mark is there, else the variable.
    Focus focusAt(QPoint point) const;
    /// Where in the viewport a variable or atom is drawn; null if it is not.
    QRect placeOf(const Focus& focus) const;
    /// Plain text on the variable at a point of the viewport; empty if there is none.
    QString describe(QPoint point) const;
    double zoom() const { return zoom_; }
    LegendKeys keys() const { return picture_ ? picture_->keys() : LegendKeys(); }

public slots:
    void zoomIn();
    void zoomOut();
    void resetZoom();

signals:
    /// The mouse has moved on to something else; empty when that is nothing.
    void hovered(const proofwalk::Focus& focus);
    /// Never empty.
    void clicked(const proofwalk::Focus& focus);
    /// For `Legend::setKeys`.
    void keysChanged(const proofwalk::LegendKeys& keys);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void layOut();
    void scrollToStep();
    void zoomAround(double zoom, QPointF anchor);
    void panBy(QPoint distance);
    void hover(const Focus& focus);

    Scene scene_;
    Grouping grouping_ = Grouping::ByResource;
    std::unique_ptr<Picture> picture_;
    Focus mark_;
    Focus hovered_;
    double zoom_ = 1;
    double pan_ = 0;
    bool layingOut_ = false;
    /// Where the held mouse button was last seen.
    std::optional<QPoint> grip_;
    bool dragged_ = false;
};

} // namespace proofwalk
