#pragma once

#include <QWidget>

#include <vector>

namespace proofwalk {

class StepListModel;

/// A bar for each row of a step list, as high as the step is hard. Pressing or dragging chooses a row.
class DifficultyProfile : public QWidget {
    Q_OBJECT

public:
    explicit DifficultyProfile(const StepListModel* steps, QWidget* parent = nullptr);

    void setCurrentRow(int row);

signals:
    void rowChosen(int row);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    /// The hardest of the rows that share a bar.
    struct Bar {
        int row = 0;
        int size = -1;
    };

    QRectF plot() const;
    double barPitch() const;
    std::size_t barOf(int row) const;
    void gatherBars();

    const StepListModel* steps_;
    /// No more than fit the width, so painting does not depend on the number of steps.
    std::vector<Bar> bars_;
    int current_ = 0;
};

} // namespace proofwalk
