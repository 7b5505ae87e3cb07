#pragma once

#include "widgets/pictures/picture.hpp"

#include <QWidget>

namespace proofwalk {

/// The picture of a scene, magnified as a whole so that its small print grows with the screen too. If it is
/// too tall even unmagnified, the wheel scrolls it.
class LargePicture : public QWidget {
    Q_OBJECT

public:
    LargePicture(Grouping grouping, QWidget* parent);

    void setScene(Scene scene, const Focus& focus);
    const Scene& scene() const { return scene_; }
    /// The most that it magnifies.
    void setMagnification(double most);
    /// Null if the variable is not drawn.
    QRect placeOf(VarId var) const;
    std::optional<VarId> variableAt(QPointF point) const;

signals:
    void keysChanged(const proofwalk::LegendKeys& keys);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    void layOut();
    void paintRegion(QPainter& painter, const Theme& theme) const;
    void scrollTo(double top);
    QTransform toWidget() const;

    Scene scene_;
    Focus focus_;
    Grouping grouping_;
    std::unique_ptr<Picture> picture_;
    double most_ = 1;
    double scale_ = 1;
    double top_ = 0;
};

} // namespace proofwalk
