#pragma once

#include "widgets/theme.hpp"

#include <QWidget>

namespace proofwalk {

/// The four roles with their marks, in one line across `box`, and inside a breakdown the mark of what is
/// assumed.
void paintLegend(QPainter& painter, const QRectF& box, const Theme& theme, const QFont& font,
                 bool withAssumed = false);

class Legend : public QWidget {
    Q_OBJECT

public:
    explicit Legend(QWidget* parent = nullptr);
    QSize minimumSizeHint() const override;
    void setShowsAssumed(bool shown);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    bool showsAssumed_ = false;
};

} // namespace proofwalk
