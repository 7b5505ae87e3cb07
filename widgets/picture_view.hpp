#pragma once

#include "widgets/picture.hpp"

#include <QAbstractScrollArea>

namespace proofwalk {

/// Shows the picture of a scene, scrolls if it is tall, and names the variable under the mouse.
class PictureView : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit PictureView(QWidget* parent = nullptr);

    void setScene(Scene scene);
    const Scene& scene() const { return scene_; }
    void setGrouping(Grouping grouping);
    /// Plain text on the variable at a point of the viewport; empty if there is none.
    QString describe(QPoint point) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    void layOut();
    void scrollToStep();

    Scene scene_;
    Grouping grouping_ = Grouping::ByResource;
    std::unique_ptr<Picture> picture_;
};

} // namespace proofwalk
