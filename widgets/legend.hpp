#pragma once

#include "widgets/theme.hpp"

#include <QWidget>

namespace proofwalk {

/// The four roles with their marks, in one line across `box`.
void paintLegend(QPainter& painter, const QRectF& box, const Theme& theme, const QFont& font);

class Legend : public QWidget {
    Q_OBJECT

public:
    explicit Legend(QWidget* parent = nullptr);
    QSize minimumSizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
};

} // namespace proofwalk
